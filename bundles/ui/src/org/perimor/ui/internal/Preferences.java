package org.perimor.ui.internal;

import java.time.Duration;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.Engine;
import org.perimor.core.reduction.Target;

/** The user's preferences, and their defaults. */
public final class Preferences {
    static final String ERROR_TARGET = "errorTarget";
    static final String SURVEY_SECONDS = "surveySeconds";
    static final String THREADS = "threads";

    static final IPreferenceStore STORE = new ScopedPreferenceStore(InstanceScope.INSTANCE, "org.perimor.ui");

    static {
        STORE.setDefault(ERROR_TARGET, Target.DEFAULT.value());
        STORE.setDefault(SURVEY_SECONDS, 20);
        STORE.setDefault(THREADS, Runtime.getRuntime().availableProcessors());
    }

    private Preferences() {}

    /** Returns the target that a reduction starts with. */
    public static Target target() {
        try {
            return Target.parse(Target.Kind.ERROR, STORE.getString(ERROR_TARGET));
        } catch (RefusalException e) {
            return Target.DEFAULT;
        }
    }

    /** Returns how long the reduction editor may spend on measuring orders that nobody has asked for. */
    public static Duration surveyTime() {
        return Duration.ofSeconds(STORE.getInt(SURVEY_SECONDS));
    }

    /** Gives the numerical engine its number of threads. This may load the back end, so it is not for the UI thread. */
    public static void applyToEngine() {
        int threads = Math.max(1, STORE.getInt(THREADS));
        if (threads != Engine.threads()) {
            Engine.setThreads(threads);
        }
    }
}

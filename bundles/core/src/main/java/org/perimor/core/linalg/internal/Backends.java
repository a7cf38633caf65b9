package org.perimor.core.linalg.internal;

import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.perimor.core.Note;

/** Chooses the back end, once for the process. */
public final class Backends {
    private static final int TINY = 128;
    private static final Backend PORTABLE = new EjmlBackend();
    private static final Choice CHOICE = choose();

    private record Choice(Backend backend, Optional<Note> notice) {}

    private Backends() {}

    public static Backend current() {
        return CHOICE.backend();
    }

    /** Returns the back end for the QR decomposition of a matrix: a tiny one is not worth a native call. */
    static Backend forQr(Matrix a) {
        return a.data().length <= TINY ? PORTABLE : current();
    }

    public static Optional<Note> notice() {
        return CHOICE.notice();
    }

    private static Choice choose() {
        if (EjmlBackend.NAME.equals(System.getProperty("perimor.backend"))) {
            return new Choice(PORTABLE, Optional.empty());
        }
        try {
            return ServiceLoader.load(Backend.class, Backend.class.getClassLoader())
                    .findFirst()
                    .map(backend -> new Choice(backend, Optional.empty()))
                    .orElseGet(() -> fallBack("org.perimor.openblas is not installed"));
        } catch (ServiceConfigurationError | LinkageError e) {
            return fallBack(String.valueOf(e.getCause() == null ? e : e.getCause()));
        }
    }

    private static Choice fallBack(String reason) {
        String text = "OpenBLAS did not load (" + reason + "). EJML takes over, which is slower on large models.";
        return new Choice(PORTABLE, Optional.of(Note.notice(text)));
    }
}

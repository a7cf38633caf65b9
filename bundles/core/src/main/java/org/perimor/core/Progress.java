package org.perimor.core;

import java.util.concurrent.CancellationException;

/** Hears how long work is getting on, and can stop it. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
    /** Hears nothing and never cancels. */
    Progress NONE = (task, fraction) -> {};

    /**
     * Reports the task at hand.
     *
     * @param task a few words, such as "Gramian factors"
     * @param fraction how much of that task is done, from 0 to 1, or NaN if that is not known
     */
    void report(String task, double fraction);

    /** Returns whether the work should stop. */
    default boolean isCancelled() {
        return false;
    }

    /** Throws a {@link CancellationException} if the work should stop. */
    default void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException("Cancelled.");
        }
    }
}

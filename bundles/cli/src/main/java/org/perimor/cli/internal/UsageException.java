package org.perimor.cli.internal;

import java.util.function.Supplier;
import org.perimor.core.RefusalException;

/** The command line itself is wrong, whatever the files hold. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UsageException(String message) {
        super(message);
    }

    /** Returns what the task gives, and turns its refusal of a value into wrong usage. */
    static <T> T checking(Supplier<T> task) {
        try {
            return task.get();
        } catch (RefusalException e) {
            var usage = new UsageException(String.valueOf(e.getMessage()));
            usage.initCause(e);
            throw usage;
        }
    }
}

package org.perimor.core.linalg;

import java.util.Optional;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Backends;

/**
 * What does the arithmetic in this process. OpenBLAS does where its bundle is present and loads, and EJML otherwise or
 * when the system property {@code perimor.backend} is {@code ejml}.
 */
public final class Engine {
    private Engine() {}

    /** Returns {@code openblas} or {@code ejml}, and loads the back end if that has not happened yet. */
    public static String backend() {
        return Backends.current().name();
    }

    /** Returns why EJML took over, if it did so unasked. */
    public static Optional<Note> notice() {
        return Backends.notice();
    }

    /** Returns the most threads that a computation uses. */
    public static int threads() {
        return Parallel.threads();
    }

    /** Sets the most threads that a computation uses. The default is one for each processor. */
    public static void setThreads(int count) {
        if (count < 1) {
            throw new RefusalException(Kind.ARGUMENT, "The number of threads is at least 1, not %d.", count);
        }
        Parallel.setThreads(count);
    }
}

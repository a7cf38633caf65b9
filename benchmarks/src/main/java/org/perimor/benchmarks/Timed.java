package org.perimor.benchmarks;

import java.util.function.Supplier;

/** A result, and the seconds on the clock that it took. Both sides of a comparison are repeated by the same rule. */
record Timed<T>(T value, double seconds) {
    private static final int LEAST_RUNS = 3;
    private static final int MOST_RUNS = 30;
    private static final double PATIENCE_SECONDS = 2;

    static double secondsOf(Runnable task) {
        long start = System.nanoTime();
        task.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** Times a task in this process, and returns its fastest run. */
    static <T> Timed<T> best(Supplier<T> task) {
        return fastest(() -> {
            long start = System.nanoTime();
            T value = task.get();
            return new Timed<>(value, (System.nanoTime() - start) / 1e9);
        });
    }

    /**
     * Repeats a task that times itself a few times, and on until the patience runs out, and returns its fastest run.
     */
    static <T> Timed<T> fastest(Supplier<Timed<T>> task) {
        long start = System.nanoTime();
        Timed<T> best = task.get();
        for (int runs = 1;
                runs < LEAST_RUNS || (runs < MOST_RUNS && System.nanoTime() - start < PATIENCE_SECONDS * 1e9);
                runs++) {
            Timed<T> next = task.get();
            best = next.seconds < best.seconds ? next : best;
        }
        return best;
    }
}

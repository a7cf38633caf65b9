package org.perimor.benchmarks;

/** A benchmark could not run, or an answer was wrong and so its time means nothing. */
final class BenchmarkException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BenchmarkException(String message) {
        super(message);
    }

    /** Returns the difference between two answers, unless it is more than allowed. */
    static double requireWithin(double difference, double allowed, String what) {
        if (!(difference <= allowed)) {
            throw new BenchmarkException(what + " differ by " + difference + ", where " + allowed + " is allowed.");
        }
        return difference;
    }
}

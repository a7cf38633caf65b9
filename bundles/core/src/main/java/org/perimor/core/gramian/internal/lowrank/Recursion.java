package org.perimor.core.gramian.internal.lowrank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;

/**
 * The recursive low-rank Gramian: {@code [S_{k+1}, E_{k+1}] = [A_k S_k, B_k] V}, where an SVD gives {@code V} and the
 * small part {@code E} is dropped. The Gramian then lacks exactly {@code sum Phi(k,i) E_i E_i' Phi(k,i)'}.
 *
 * <p>Cost: {@code 4 n r^2} a step. A period must be repeated until the monodromy operator has damped the sources to the
 * tolerance. Source: Chahlaoui and Van Dooren (2002), equations (8) to (11).
 */
final class Recursion {
    static final int MOST_PERIODS = 2000;

    /** The stopping rule must hold for this many periods in a row. */
    private static final int QUIET_PERIODS = 2;

    private static final double BLOW_UP = 1e12;
    private static final int SKETCH_COLUMNS = 4;

    /** The dominant subspace has the directions above this share of the largest; weaker ones never settle. */
    private static final double DOMINANT = 1e-4;

    private final ConvergenceHistory history;
    private final Random random = new Random(8);
    private Matrix factor;

    /** Random sums of all that was dropped, carried along: the mean of their outer products is what is lacking. */
    private Matrix sketch;

    /** A vector of length 1 that the steps turn towards the direction that they damp least. */
    private Matrix slowest;

    /** {@code sum |Phi(k,i)|^2}, along that direction. */
    private double amplification;

    private double recentNoise;
    private Accuracy accuracy = Accuracy.EXACT;

    /** Starts without states, as at the end of a finite horizon. */
    Recursion(ConvergenceHistory history) {
        this.history = history;
        factor = Matrix.zeros(0, 0);
        sketch = Matrix.zeros(0, SKETCH_COLUMNS);
        slowest = Matrix.zeros(0, 1);
    }

    /** Returns the worst figures of the steps of all sweeps. */
    Accuracy accuracy() {
        return accuracy;
    }

    /** Starts afresh from a factor that counts as exact. */
    void startFrom(Matrix start) {
        factor = start;
        sketch = Matrix.zeros(start.rows(), SKETCH_COLUMNS);
        slowest = Matrix.zeros(start.rows(), 1);
        amplification = 0;
    }

    /** Starts afresh from the leading part of a factor, and returns that part. */
    Matrix cutTo(Matrix start) {
        Compression cut = Compression.of(start, history.settings());
        accuracy = accuracy.worse(Accuracy.of(cut));
        startFrom(cut.kept());
        return factor;
    }

    /** Runs through a chain from zero, and returns the last factor. */
    Matrix gather(Chain chain) {
        startFrom(Matrix.zeros(chain.order(), 0));
        IntStream.range(0, chain.length()).forEach(j -> step(chain, j));
        return factor;
    }

    /** Goes on through a chain, and returns the factor before each link and the one after the last. */
    List<Matrix> sweep(Chain chain) {
        var factors = new ArrayList<>(List.of(factor));
        double entries = 0;
        for (int j = 0; j < chain.length(); j++) {
            history.work().report("Low-rank factors of the steps", (double) j / chain.length());
            Compression cut = step(chain, j);
            accuracy = accuracy.worse(measure(cut));
            factors.add(factor);
            entries += factor.data().length;
            // There are two Gramians, and each is transposed once.
            Memory.require(
                    3 * (entries + (chain.length() - 1.0 - j) * factor.data().length),
                    "Keeping the low-rank factors of every step",
                    "A lower --rank needs less.");
        }
        return factors;
    }

    /** Repeats a period from zero until the factor at its start has settled, and returns that. */
    Matrix settle(Chain period) {
        Matrix echo = gather(period);
        double source = echo.norm();
        Matrix dominant = dominant();
        for (int periods = 1, quiet = 0; quiet < QUIET_PERIODS && source > 0; periods++) {
            echo = period.through(echo, history.work());
            history.reached(echo.norm() / source);
            if (!(history.residual() < BLOW_UP)) {
                throw history.divergence();
            }
            recentNoise = 0;
            IntStream.range(0, period.length()).forEach(j -> step(period, j));
            Matrix previous = dominant;
            dominant = dominant();
            history.add("noise level", recentNoise);
            history.add("angle", largestAngle(previous, dominant));
            quiet = isQuiet() ? quiet + 1 : 0;
            if (quiet == 0 && history.isCutShort(periods)) {
                break;
            }
            if (quiet == 0
                    && periods >= MOST_PERIODS
                    && history.settings().iterations().isEmpty()) {
                history.endUnconverged(periods + " periods");
                break;
            }
        }
        return factor;
    }

    /**
     * The paper stops when the noise level stays below the tolerance. That alone holds from the first step if the rank
     * is ample, so the sources must have died away too: to the tolerance, or to the noise of a rank that is too low.
     */
    private boolean isQuiet() {
        return history.residual() <= Math.max(history.settings().tolerance(), recentNoise);
    }

    private Compression step(Chain chain, int j) {
        history.work().checkCancelled();
        Compression cut = Compression.of(
                chain.map().apply(j, factor).beside(chain.source().apply(j)), history.settings());
        factor = cut.kept();
        history.holds(factor.rows(), factor.columns());
        Matrix weights = Matrix.of(cut.droppedColumns(), SKETCH_COLUMNS, (row, column) -> random.nextGaussian());
        sketch = chain.map().apply(j, sketch).plus(cut.droppedTimes(weights));
        Matrix image = chain.map().apply(j, slowest);
        double gain = image.norm();
        amplification = 1 + gain * gain * amplification;
        slowest = gain > 0 ? image : Matrix.of(image.rows(), 1, (row, column) -> random.nextGaussian());
        slowest = slowest.scaled(1 / slowest.norm());
        recentNoise = Math.max(recentNoise, cut.noiseLevel());
        return cut;
    }

    private Accuracy measure(Compression cut) {
        if (cut.largest() == 0) {
            return Accuracy.EXACT;
        }
        double lacking = sketch.norm() / cut.largest();
        return new Accuracy(cut.noiseLevel(), lacking * lacking / SKETCH_COLUMNS, amplification);
    }

    private Matrix dominant() {
        double[] lengths = factor.columnNorms();
        double[] inverses = Arrays.stream(lengths)
                .takeWhile(length -> length > DOMINANT * lengths[0])
                .map(length -> 1 / length)
                .toArray();
        return factor.columnRange(0, inverses.length).scaledColumns(inverses);
    }

    /** Returns the largest canonical angle between two orthonormal bases, from its sine, which keeps small ones. */
    static double largestAngle(Matrix first, Matrix second) {
        if (first.columns() < second.columns()) {
            return largestAngle(second, first);
        }
        Matrix outside = second.minus(first.times(first.transposeTimes(second)));
        return Math.asin(Math.min(1, Svd.norm(Qr.triangle(outside))));
    }
}

package org.perimor.core.analysis.internal.sparse;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.Resolvent;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Hessenberg;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Step;

/**
 * How well a projected model solves the full model's {@code (z I - A) X = B}, over a grid of frequencies and at its own
 * resonances. With {@code A V - V H = W G} and {@code B - V b = W g}, the residual is {@code W (G x + g)}, where
 * {@code (z I - H) x = b}: so it takes no work of the full model's size.
 */
final class Fit {
    private static final double TOLERANCE = 1e-10;
    private static final double ROUNDING = 64 * Matrix.EPSILON;
    private static final int PER_DECADE = 3;
    private static final int EVEN_ANGLES = 8;
    private static final int MOST_RESONANCES = 80;

    /** A pole with more damping than this, relative to its frequency, shapes the response so that the grid sees it. */
    private static final double RESONANT = 0.3;

    /** Outputs that see less than this share of the state need the state more accurately. */
    private static final double FAINT = 1e-2;

    private final List<Miss> misses;

    /**
     * The residual at one frequency.
     *
     * @param residual in units of what is allowed there
     * @param relative its norm, relative to that of {@code B}
     */
    record Miss(double frequency, Matrix residual, double relative) {}

    private record Sample(double frequency, Matrix residual, double state, double output) {}

    /**
     * The full model, as far as a fit needs it.
     *
     * @param a about the norm of {@code A}
     * @param b the norm of {@code B}
     * @param c the norm of {@code C}
     */
    record Sizes(boolean isContinuous, double a, double b, double c) {}

    /** Fits the projected step. {@code leak} is {@code G}, and {@code startLeak} is {@code g}. */
    Fit(Step projected, Matrix leak, Matrix startLeak, Sizes sizes, Progress progress) {
        Hessenberg form = Hessenberg.of(projected.a());
        Step step = new Step(
                form.h(), form.q().transposeTimes(projected.b()), projected.c().times(form.q()), projected.d());
        Matrix turnedLeak = leak.times(form.q());
        double[] frequencies = frequencies(Eigenvalues.of(form.h()), sizes.isContinuous());
        List<Sample> samples = Parallel.map(frequencies.length, i -> {
                    progress.checkCancelled();
                    Matrix x = solve(step, frequencies[i], sizes.isContinuous());
                    Matrix residual = turnedLeak.times(x).plus(startLeak.beside(startLeak.scaled(0)));
                    return new Sample(
                            frequencies[i],
                            residual,
                            x.norm(),
                            step.c().times(x).norm());
                })
                .stream()
                .filter(sample -> Double.isFinite(sample.state()))
                .toList();
        misses = misses(samples, sizes);
    }

    /** Returns the frequencies whose residual is more than allowed, the worst first. */
    List<Miss> misses() {
        return misses;
    }

    /** Warns that the iteration ends here. */
    void warn(int columns, Work work) {
        work.warn(
                "The frequency response of the full model is not resolved: after %d basis vectors its equations hold"
                        + " only to %.1e. The estimates of the norm and the error may be off.",
                columns, misses.stream().mapToDouble(Miss::relative).max().orElse(0));
    }

    /** Returns the real parts of the solutions, beside their imaginary parts. */
    private static Matrix solve(Step step, double frequency, boolean isContinuous) {
        var resolvent = isContinuous
                ? new Resolvent(step.a(), 0, frequency)
                : new Resolvent(step.a(), Math.cos(frequency), Math.sin(frequency));
        int inputs = step.b().columns();
        Matrix x = Matrix.zeros(step.order(), 2 * inputs);
        for (int j = 0; j < inputs; j++) {
            Matrix pair = resolvent.solve(step.b().columnRange(j, j + 1).beside(Matrix.zeros(step.order(), 1)));
            pair.columnRange(0, 1).copyInto(x, 0, j);
            pair.columnRange(1, 2).copyInto(x, 0, inputs + j);
        }
        return x;
    }

    /** Where the state is small, as above the bandwidth, the model magnifies a residual less, and more is allowed. */
    private static List<Miss> misses(List<Sample> samples, Sizes sizes) {
        double[] states = samples.stream().mapToDouble(Sample::state).sorted().toArray();
        double seen = samples.stream()
                .filter(sample -> sample.state() > 0)
                .mapToDouble(sample -> sample.output() / (sizes.c() * sample.state()))
                .max()
                .orElse(1);
        double tolerance = Math.max(Matrix.EPSILON, TOLERANCE * (seen < FAINT ? seen / FAINT : 1));
        return samples.stream()
                .map(sample -> {
                    double slack = sample.state() > 0 ? Math.max(1, states[states.length / 2] / sample.state()) : 1;
                    double allowed = slack * tolerance * sizes.b() + ROUNDING * sizes.a() * sample.state();
                    Matrix residual = sample.residual();
                    return new Miss(sample.frequency(), residual.scaled(1 / allowed), residual.norm() / sizes.b());
                })
                .filter(miss -> miss.residual().norm() > 1)
                .sorted(Comparator.comparingDouble(miss -> -miss.residual().norm()))
                .toList();
    }

    private static double[] frequencies(Eigenvalues values, boolean isContinuous) {
        double[] dampings = IntStream.range(0, values.count())
                .mapToDouble(i -> Math.abs(isContinuous ? values.real()[i] : Math.log(values.modulus(i))))
                .toArray();
        double[] turns = IntStream.range(0, values.count())
                .mapToDouble(i -> isContinuous ? values.imaginary()[i] : values.angle(i))
                .toArray();
        DoubleStream resonances = IntStream.range(0, turns.length)
                .filter(i -> dampings[i] < RESONANT * Math.min(turns[i], isContinuous ? Double.MAX_VALUE : 1))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> dampings[i] / (isContinuous ? turns[i] : 1)))
                .limit(MOST_RESONANCES)
                .mapToDouble(i -> turns[i]);
        DoubleSummaryStatistics rates = IntStream.range(0, turns.length)
                .mapToDouble(i -> Math.hypot(dampings[i], turns[i]))
                .filter(rate -> rate > 0 && Double.isFinite(rate))
                .summaryStatistics();
        double highest = isContinuous ? 10 * (rates.getCount() == 0 ? 1 : rates.getMax()) : Math.PI;
        double lowest = Math.max(1e-14 * highest, Math.min(highest, rates.getMin()) / 10);
        return Stream.of(
                        DoubleStream.iterate(highest, w -> w >= lowest, w -> w / Math.pow(10, 1.0 / PER_DECADE)),
                        IntStream.range(0, isContinuous ? 1 : EVEN_ANGLES).mapToDouble(i -> Math.PI * i / EVEN_ANGLES),
                        resonances)
                .flatMapToDouble(Function.identity())
                .toArray();
    }
}

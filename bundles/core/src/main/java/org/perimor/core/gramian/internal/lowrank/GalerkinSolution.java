package org.perimor.core.gramian.internal.lowrank;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Hessenberg;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Resolvent;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.model.internal.Step;

/**
 * How well a projected model solves the full model's {@code (z I - A) X = B}, over a grid of frequencies and at its own
 * resonances. With {@code A V - V H = W G} and {@code B - V b = W g}, the residual is {@code W (G x + g)}, where
 * {@code (z I - H) x = b}: so it takes no work of the full model's size.
 *
 * @param misses the frequencies whose residual is more than allowed, the worst first
 * @param residual the worst residual, on the scale of the tolerance
 */
public record GalerkinSolution(List<Miss> misses, double residual) {

    private static final int PER_DECADE = 3;
    private static final int EVEN_ANGLES = 8;

    /** A pole with more damping than this, relative to its frequency, shapes the response so that the grid sees it. */
    private static final double RESONANT = 0.3;

    /** Outputs that see less than this share of the state need the state more accurately. */
    private static final double FAINT = 1e-2;

    /** The residual at one frequency, in units of what is allowed there. */
    public record Miss(double frequency, Matrix residual) {}

    /**
     * What a fit is held to.
     *
     * @param tolerance the residual that is allowed, relative to {@code B}
     * @param a about the norm of the full {@code A}
     * @param b the norm of the full {@code B}
     * @param c the norm of the full {@code C}
     */
    public record Goal(boolean isContinuous, double tolerance, double a, double b, double c) {}

    private record Sample(double frequency, Matrix residual, double state, double output) {}

    /** Fits the projected step. {@code leak} is {@code G}, and {@code startLeak} is {@code g}. */
    public static GalerkinSolution of(Step projected, Matrix leak, Matrix startLeak, Goal goal, Progress progress) {
        Hessenberg form = Hessenberg.of(projected.a());
        Matrix b = form.q().transposeTimes(projected.b());
        Matrix c = projected.c().times(form.q());
        Matrix turnedLeak = leak.times(form.q());
        Matrix constant = startLeak.beside(startLeak.scaled(0));
        double[] frequencies = frequencies(Eigenvalues.of(form.h()), goal.isContinuous());
        List<Sample> samples = Parallel.map(frequencies.length, i -> {
            progress.checkCancelled();
            Matrix x = solve(form.h(), b, frequencies[i], goal.isContinuous());
            return new Sample(
                    frequencies[i],
                    turnedLeak.times(x).plus(constant),
                    x.norm(),
                    c.times(x).norm());
        });
        return judge(
                samples.stream()
                        .filter(sample -> Double.isFinite(sample.state()))
                        .toList(),
                goal);
    }

    /** Returns whether the residual is within what is allowed at every frequency. */
    public boolean holds() {
        return misses.isEmpty();
    }

    /** Returns the real parts of the solutions, beside their imaginary parts. */
    private static Matrix solve(Matrix h, Matrix b, double frequency, boolean isContinuous) {
        Resolvent resolvent = isContinuous
                ? new Resolvent(h, 0, frequency)
                : new Resolvent(h, Math.cos(frequency), Math.sin(frequency));
        Matrix x = Matrix.zeros(b.rows(), 2 * b.columns());
        for (int j = 0; j < b.columns(); j++) {
            Matrix pair = resolvent.solve(b.columnRange(j, j + 1).beside(Matrix.zeros(b.rows(), 1)));
            pair.columnRange(0, 1).copyInto(x, 0, j);
            pair.columnRange(1, 2).copyInto(x, 0, b.columns() + j);
        }
        return x;
    }

    /** Where the state is small, as above the bandwidth, the model magnifies a residual less, and more is allowed. */
    private static GalerkinSolution judge(List<Sample> samples, Goal goal) {
        double[] states = samples.stream().mapToDouble(Sample::state).sorted().toArray();
        double seen = samples.stream()
                .filter(sample -> sample.state() > 0)
                .mapToDouble(sample -> sample.output() / (goal.c() * sample.state()))
                .max()
                .orElse(1);
        double tolerance = Math.max(Matrix.EPSILON, goal.tolerance() * (seen < FAINT ? seen / FAINT : 1));
        List<Miss> all = samples.stream()
                .map(sample -> {
                    double slack = sample.state() > 0 ? Math.max(1, states[states.length / 2] / sample.state()) : 1;
                    double allowed =
                            slack * tolerance * goal.b() + Tolerances.BACKWARD_ERROR * goal.a() * sample.state();
                    return new Miss(sample.frequency(), sample.residual().scaled(1 / allowed));
                })
                .sorted(Comparator.comparingDouble(miss -> -miss.residual().norm()))
                .toList();
        return new GalerkinSolution(
                all.stream().filter(miss -> miss.residual().norm() > 1).toList(),
                all.isEmpty() ? 0 : tolerance * all.get(0).residual().norm());
    }

    private static double[] frequencies(Eigenvalues values, boolean isContinuous) {
        DoubleStream.Builder frequencies = DoubleStream.builder().add(0);
        var rates = new DoubleSummaryStatistics();
        for (int i = 0; i < values.count(); i++) {
            double damping = Math.abs(isContinuous ? values.real()[i] : Math.log(values.modulus(i)));
            double turn = isContinuous ? values.imaginary()[i] : values.angle(i);
            if (damping < RESONANT * (isContinuous ? turn : Math.min(turn, 1))) {
                frequencies.add(turn);
            }
            if (Math.hypot(damping, turn) > 0 && Double.isFinite(damping)) {
                rates.accept(Math.hypot(damping, turn));
            }
        }
        if (isContinuous) {
            decades(rates.getMin(), 10 * (rates.getCount() == 0 ? 1 : rates.getMax()))
                    .forEach(frequencies);
            return frequencies.build().toArray();
        }
        // Fast modes crowd at -1 after Tustin's scheme, as slow ones do at 1.
        double gap = IntStream.range(0, values.count())
                .mapToDouble(i -> Math.hypot(values.real()[i] + 1, values.imaginary()[i]))
                .min()
                .orElse(1);
        decades(rates.getMin(), Math.PI / EVEN_ANGLES).skip(1).forEach(frequencies);
        decades(gap, Math.PI / EVEN_ANGLES).skip(1).forEach(angle -> frequencies.add(Math.PI - angle));
        IntStream.rangeClosed(1, EVEN_ANGLES).forEach(i -> frequencies.add(Math.PI * i / EVEN_ANGLES));
        return frequencies.build().toArray();
    }

    /** Returns a logarithmic grid from the highest frequency down to a decade below the slowest rate. */
    private static DoubleStream decades(double slowest, double highest) {
        double lowest = Math.max(1e-14 * highest, slowest / 10);
        return DoubleStream.iterate(highest, w -> w >= lowest, w -> w / Math.pow(10, 1.0 / PER_DECADE));
    }
}

package org.perimor.core.gramian.internal;

import java.util.List;
import java.util.SplittableRandom;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/** Puts Gramian factors back into their equations, at every step, as seen by a few random vectors. */
public final class Residual {
    private static final int PROBES = 2;

    private Residual() {}

    /** Returns the largest residual of either equation at any step, relative to the Gramian on its left. */
    public static double of(Realization system, GramianFactors factors) {
        return of(system, factors, 0);
    }

    /** Does the same, and takes no factor to be smaller than that. */
    public static double of(Realization system, GramianFactors factors, double least) {
        List<Double> byStep = Parallel.map(system.length(), k -> {
            Step step = system.step(k);
            var random = new SplittableRandom(k);
            return Math.max(
                    forward(
                            step,
                            factors.reachability().get(k),
                            system.after(k, factors.reachability()),
                            least,
                            random),
                    backward(
                            step,
                            factors.observability().get(k),
                            system.after(k, factors.observability()),
                            least,
                            random));
        });
        return byStep.stream().reduce(0.0, Math::max);
    }

    private static double forward(Step step, Matrix factor, Matrix next, double least, SplittableRandom random) {
        Matrix x = probes(step.nextOrder(), random);
        Matrix right = step.a()
                .times(gramianTimes(factor, step.a().transposeTimes(x)))
                .plus(step.b().times(step.b().transposeTimes(x)));
        Matrix terms = step.a().times(probes(step.order(), random).scaledRows(factor.columnNorms()));
        return relative(gramianTimes(next, x).minus(right), next, Math.max(least, terms.norm()));
    }

    private static double backward(Step step, Matrix factor, Matrix next, double least, SplittableRandom random) {
        Matrix x = probes(step.order(), random);
        Matrix right =
                step.a().transposeTimes(gramianTimes(next, step.a().times(x))).plus(gramianTimes(step.c(), x));
        Matrix terms = step.a().transposeTimes(probes(step.nextOrder(), random).scaledRows(next.columnNorms()));
        return relative(gramianTimes(factor, x).minus(right), factor, Math.max(least, terms.norm()));
    }

    private static Matrix probes(int order, SplittableRandom random) {
        return Matrix.of(order, PROBES, (i, j) -> random.nextDouble(-1, 1));
    }

    private static Matrix gramianTimes(Matrix factor, Matrix x) {
        return factor.transposeTimes(factor.times(x));
    }

    /** A Gramian that is zero in theory is all rounding, so the size of the terms that cancelled in it counts too. */
    private static double relative(Matrix residual, Matrix factor, double terms) {
        double size = residual.norm();
        double scale = Math.max(factor.norm(), terms);
        return size == 0 ? 0 : size / scale / scale;
    }
}

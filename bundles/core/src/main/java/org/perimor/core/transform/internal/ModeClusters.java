package org.perimor.core.transform.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.Progress;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.schur.Reordering;
import org.perimor.core.linalg.internal.schur.SchurForm;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * Divides a periodic system into clusters of modes, as finely as well-conditioned changes of states allow.
 *
 * <p>Method: the Schur form is halved at a gap between its modes, again and again. Cost: {@code O(K n^3)}.
 */
final class ModeClusters {
    /** Modes that are this near, relative to their size, may be equal but for rounding. */
    private static final double EQUAL = 1e-6;

    private static final double WORST_CONDITION = 1e3;

    private ModeClusters() {}

    /** Returns the projection on each cluster. Poles that differ by no more than the noise stay together. */
    static List<Projection> of(Realization system, double noise, Progress progress) {
        SchurForm form = SchurForm.of(system.transitions(), progress);
        List<ToDoubleFunction<Multiplier>> axes = system.isContinuous()
                ? List.of(pole -> Math.abs(pole.imaginary()), Multiplier::real)
                : List.of(mode -> Math.abs(mode.angle()), mode -> mode.log10Modulus() * Math.log(10));
        double least = system.isContinuous() ? EQUAL * system.largest(Step::a) + noise : EQUAL;
        for (ToDoubleFunction<Multiplier> axis : axes) {
            double cut =
                    gap(form.multipliers().stream().mapToDouble(axis).sorted().toArray(), least);
            Reordering ordered = Reordering.of(
                    form, at -> axis.applyAsDouble(form.multipliers().get(at)) < cut, progress);
            if (ordered.leading() > 0 && ordered.leading() < form.multipliers().size()) {
                BlockDiagonalForm halves = BlockDiagonalForm.of(ordered.form(), ordered.leading(), progress);
                if (halves.condition() <= WORST_CONDITION) {
                    return Stream.of(halves.onLeading(), halves.onTrailing())
                            .flatMap(half -> of(half.apply(system), noise, progress).stream()
                                    .map(half::then))
                            .toList();
                }
            }
        }
        return List.of(Projection.identity(system.orders()));
    }

    /** Returns the middle of a gap that is wide and has many of the sorted values on either side, or NaN. */
    private static double gap(double[] values, double least) {
        return IntStream.range(1, values.length)
                .filter(i -> values[i] - values[i - 1] > least)
                .boxed()
                .max(Comparator.comparingDouble(i -> (values[i] - values[i - 1]) * Math.min(i, values.length - i)))
                .map(i -> (values[i] + values[i - 1]) / 2)
                .orElse(Double.NaN);
    }
}

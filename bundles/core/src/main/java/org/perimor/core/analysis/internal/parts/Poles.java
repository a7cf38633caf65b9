package org.perimor.core.analysis.internal.parts;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.perimor.core.analysis.internal.check.Check;
import org.perimor.core.analysis.internal.norm.Exponent;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.linalg.internal.schur.Multipliers;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.StabilityRule;
import org.perimor.core.transform.internal.StateScaling;

/**
 * The multipliers of a dense model, or its poles in continuous time, and whether they make it stable.
 *
 * <p>They are found twice, the second time in slightly other units, which rounds every entry afresh. Where the two
 * differ, the careful route decides. Where they still differ, the model's numbers fix no more digits.
 *
 * @param values multipliers come largest first, and poles rightmost first
 */
public record Poles(List<Multiplier> values, boolean isStable) {
    /** Three digits. */
    private static final double TRUSTED = 1e-3;

    /** Multipliers below this share of the largest are of no interest, and often all rounding. */
    private static final double SMALL = 1e-3;

    /** The values, and the most that one of them moved, relative to its size. */
    private record Estimate(List<Multiplier> values, double drift) {}

    public static Poles of(CausalPart causal, double margin, Work work) {
        Realization scaled = causal.scaled();
        if (scaled.period() == 0) {
            return new Poles(List.of(), true);
        }
        Realization even = Symmetrisation.of(scaled.tail());
        Estimate found = estimate(values(even, work), values(shaken(even), work), even);
        if (found.drift > Check.ACCURACY / 10 && TriangularStates.isWorthwhile(scaled, found.drift)) {
            Realization start = causal.descriptor().isPresent()
                    ? causal.triangular(work).system().tail()
                    : triangular(even, work);
            found = estimate(values(start, work), values(triangular(shaken(even), work), work), even);
        }
        if (found.drift > TRUSTED) {
            work.warn(
                    "The %s are so sensitive that rounding the model's entries moves some by %.2g%%. Rely on fewer"
                            + " than three of their digits.",
                    scaled.isContinuous() ? "poles" : "multipliers", 100 * found.drift);
        }
        return new Poles(
                found.values,
                found.values.stream().noneMatch(new StabilityRule(scaled.tail(), margin).keeps(found.values)));
    }

    /** Returns the values as one pass in doubles finds them. */
    public static List<Multiplier> values(Realization period, Work work) {
        List<Matrix> factors = period.transitions();
        return period.isContinuous()
                ? Multipliers.listed(Eigenvalues.of(factors.get(0)))
                : Multipliers.of(factors, work);
    }

    private static Realization triangular(Realization period, Work work) {
        return new CausalPart(StoredModel.of(period), Optional.empty(), StateScaling.none(), period)
                .triangular(work)
                .system();
    }

    private static Realization shaken(Realization period) {
        var random = new SplittableRandom(period.length());
        List<double[]> units = period.steps().stream()
                .map(step -> random.doubles(step.order(), 1, 2).toArray())
                .toList();
        return period.map((k, step) ->
                step.withA(step.a().scaled(Vectors.reciprocals(units.get(period.next(k))), units.get(k))));
    }

    private static Estimate estimate(List<Multiplier> values, List<Multiplier> others, Realization period) {
        boolean isContinuous = period.isContinuous();
        List<Exponent> second =
                others.stream().map(mode -> Exponent.of(mode, isContinuous)).toList();
        Stream<Multiplier> judged = isContinuous
                ? StabilityRule.withoutIntegrators(values, period.largest(Step::a)).stream()
                : values.stream()
                        .filter(mode -> mode.log10Modulus() > values.get(0).log10Modulus() + Math.log10(SMALL));
        double drift = judged.map(mode -> Exponent.of(mode, isContinuous))
                .mapToDouble(mode ->
                        second.stream().mapToDouble(mode::distance).min().orElseThrow()
                                / (isContinuous ? mode.speed() : 1))
                .reduce(0, Math::max);
        return new Estimate(values, Math.min(1, drift));
    }
}

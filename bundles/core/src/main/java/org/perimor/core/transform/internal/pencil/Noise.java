package org.perimor.core.transform.internal.pencil;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;

/**
 * The sizes below which the terms of a noncausal response cannot be told from zero: one for each power of {@code s} in
 * continuous time, and one for the whole response in discrete time.
 *
 * <p>The first estimate is epsilon times the norms of the factors. In a sparse model with uneven units that can exceed
 * true terms, which would then be lost. So unless it is negligible, it is checked against a second split of the model
 * in slightly different units, whose rounding errors are others.
 */
public record Noise(double[] levels) {
    static final Noise NONE = new Noise(new double[0]);

    private static final double ALLOWANCE = 256 * Matrix.EPSILON;
    private static final double NEGLIGIBLE = 1e-10;
    private static final double SAFETY = 1000;

    /** Returns the estimate from norms, for the infinite part of these steps. */
    static Noise estimate(List<DescriptorStep> steps, NoncausalPart part, boolean isContinuous) {
        double gain = 0;
        for (int k = 0; k < steps.size(); k++) {
            DescriptorStep step = steps.get(k);
            if (part.at(k).order() > 0) {
                double input = Math.max(
                        part.at(k).b().norm(), step.b().norm() / step.a().maxAbs());
                gain = Math.max(
                        gain, input * Math.max(part.at(k).c().norm(), step.c().norm()));
            }
        }
        var levels = new double[isContinuous ? part.depth() : 1];
        double rate = levels.length > 1 ? Svd.norm(part.at(0).dynamics()) : 0;
        for (int power = 0; power < levels.length; power++) {
            levels[power] = ALLOWANCE * gain * Math.pow(rate, power);
        }
        return new Noise(levels);
    }

    public double at(int power) {
        return power < levels.length ? levels[power] : 0;
    }

    Noise plus(Noise other) {
        return new Noise(IntStream.range(0, Math.max(levels.length, other.levels.length))
                .mapToDouble(power -> at(power) + other.at(power))
                .toArray());
    }

    /** Returns this noise, lowered to what a second split shows. That is only asked for if it could matter. */
    Noise confirmed(NoncausalPart part, boolean isContinuous, Supplier<Optional<NoncausalPart>> secondSplit) {
        IntFunction<Matrix> first = terms(part, isContinuous);
        double[] floors = IntStream.range(0, levels.length)
                .mapToDouble(power -> NEGLIGIBLE * first.apply(power).maxAbs())
                .toArray();
        if (IntStream.range(0, levels.length).allMatch(power -> levels[power] <= floors[power])) {
            return this;
        }
        return secondSplit
                .get()
                .map(other -> terms(other, isContinuous))
                .map(second -> new Noise(IntStream.range(0, levels.length)
                        .mapToDouble(power -> {
                            double seen = first.apply(power)
                                    .minus(second.apply(power))
                                    .maxAbs();
                            return Math.min(levels[power], Math.max(floors[power], SAFETY * seen));
                        })
                        .toArray()))
                .orElse(this);
    }

    /** Returns the polynomial's coefficients, or in discrete time the response to fixed random inputs. */
    private static IntFunction<Matrix> terms(NoncausalPart part, boolean isContinuous) {
        if (isContinuous) {
            return part::coefficient;
        }
        Matrix response = Matrix.above(PencilProbe.outputs(part, part.period()));
        return power -> response;
    }
}

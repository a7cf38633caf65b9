package org.perimor.core.reduction.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/**
 * Units in which every input and every output has about the same {@link ChannelSizes size}, so that none decides a
 * reduction alone. The weights are powers of two. Empty weights leave the channels as they are.
 */
public record ChannelScaling(double[] inputs, double[] outputs) {
    static final ChannelScaling NONE = new ChannelScaling(new double[0], new double[0]);

    /** A channel this much weaker than the strongest lies within the default error, and may be lost whole. */
    private static final double FAINT = 1e-2;

    private static final int NAMED = 3;

    /** Scales the outputs, then the inputs as the scaled outputs see them, and then the outputs once more. */
    static ChannelScaling of(StablePart part, Work work) {
        Realization system = part.system();
        if (!isConstant(system, Step::inputs) || !isConstant(system, Step::outputs)) {
            throw new RefusalException(
                    Kind.MODEL,
                    "%s needs the same inputs and outputs at every step. Leave it out.",
                    ReductionOptions.SCALE_CHANNELS);
        }
        double[] outputs = weights(ChannelSizes.of(part, work).outputs());
        StablePart seen = StablePart.of(
                new ChannelScaling(NONE.inputs, outputs)
                        .apply(StoredModel.of(system))
                        .realization(),
                work);
        double[] inputs = weights(ChannelSizes.of(seen, work).inputs());
        StablePart driven = StablePart.of(
                new ChannelScaling(inputs, NONE.outputs)
                        .apply(StoredModel.of(system))
                        .realization(),
                work);
        work.notice("The channels are scaled to equal size. The values, the bounds, the norm and the error are those of"
                + " the scaled model; the reduced model has the original units.");
        return new ChannelScaling(inputs, weights(ChannelSizes.of(driven, work).outputs()));
    }

    /** Returns the scaling that gives all columns of {@code B}, and all rows of {@code C}, about the same length. */
    public static ChannelScaling byLengths(Realization system) {
        if (!isConstant(system, Step::inputs) || !isConstant(system, Step::outputs)) {
            return NONE;
        }
        return new ChannelScaling(
                weights(Matrix.above(system.steps().stream().map(Step::b).toList())
                        .columnNorms()),
                weights(Matrix.beside(system.steps().stream().map(Step::c).toList())
                        .transposed()
                        .columnNorms()));
    }

    /** Warns if at least half of the outputs, or of the inputs, are faint beside the strongest. */
    static void warnOfDominance(StablePart part, Names names, Work work) {
        Realization system = part.system();
        boolean hasSeveral = system.step(0).inputs() > 1 || system.step(0).outputs() > 1;
        if (hasSeveral
                && system.transientSteps() == 0
                && isConstant(system, Step::inputs)
                && isConstant(system, Step::outputs)) {
            ChannelSizes sizes = ChannelSizes.roughly(part, work);
            warnOfDominance(sizes.outputs(), names.outputs(), "outputs", work);
            warnOfDominance(sizes.inputs(), names.inputs(), "inputs", work);
        }
    }

    private static void warnOfDominance(double[] sizes, List<Signal> signals, String channels, Work work) {
        double largest = Vectors.maxAbs(sizes, 0, sizes.length);
        List<String> strong = IntStream.range(0, sizes.length)
                .filter(i -> sizes[i] >= FAINT * largest)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -sizes[i]))
                .map(i -> signals.isEmpty() || signals.get(i).name().isEmpty()
                        ? "number " + (i + 1)
                        : signals.get(i).name())
                .toList();
        long faint = Arrays.stream(sizes)
                .filter(size -> size > 0 && size < FAINT * largest)
                .count();
        if (faint > 0 && faint >= strong.size()) {
            work.warn(
                    "%d of the %d %s are under 1%% of the strongest, so the others (%s%s) decide the reduction. If the"
                            + " faint ones matter, use %s, or choose channels with --%3$s.",
                    faint,
                    sizes.length,
                    channels,
                    String.join("; ", strong.subList(0, Math.min(NAMED, strong.size()))),
                    strong.size() > NAMED ? "; ..." : "",
                    ReductionOptions.SCALE_CHANNELS);
        }
    }

    public StoredModel apply(StoredModel model) {
        return inputs.length + outputs.length == 0
                ? model
                : model.withSteps(model.storedSteps().stream().map(this::apply).toList());
    }

    public StoredModel undo(StoredModel model) {
        return new ChannelScaling(weights(inputs), weights(outputs)).apply(model);
    }

    private StoredStep apply(StoredStep step) {
        double[] in = inputs.length == 0 ? Vectors.ones(step.b().columns()) : inputs;
        double[] out = outputs.length == 0 ? Vectors.ones(step.c().rows()) : outputs;
        return new StoredStep(
                step.a(),
                step.b().scaled(Vectors.ones(step.b().rows()), in),
                step.c().scaled(out, Vectors.ones(step.c().columns())),
                step.d().scaled(out, in),
                step.e());
    }

    /** Returns the powers of two that bring these sizes to between 1 and 2. */
    private static double[] weights(double[] sizes) {
        return Arrays.stream(sizes)
                .map(size -> size < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, -Math.getExponent(size)))
                .toArray();
    }

    private static boolean isConstant(Realization system, ToIntFunction<Step> size) {
        return Arrays.stream(system.sizes(size)).distinct().count() == 1;
    }
}

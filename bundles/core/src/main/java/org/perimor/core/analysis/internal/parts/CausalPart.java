package org.perimor.core.analysis.internal.parts;

import java.util.List;
import java.util.Optional;
import org.perimor.core.Options;
import org.perimor.core.analysis.internal.descriptor.DescriptorSplit;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.precise.PreciseStep;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.StateScaling;

/**
 * The causal part of a model, without {@code E} and in scaled states, and the way back to the model's own.
 *
 * @param descriptor the split, if the model has an {@code E}
 */
public record CausalPart(
        StoredModel model, Optional<DescriptorSplit> descriptor, StateScaling scaling, Realization scaled) {
    public static CausalPart of(StoredModel model, Options options, Work work) {
        model.requireDenseFits();
        Optional<DescriptorSplit> split =
                model.isDescriptor() ? Optional.of(DescriptorSplit.of(model, options, work)) : Optional.empty();
        Realization causal = split.map(DescriptorSplit::causal).orElseGet(model::realization);
        StateScaling scaling = StateScaling.of(causal, work);
        return new CausalPart(model, split, scaling, scaling.apply(causal));
    }

    /** Returns the same system by the careful route. */
    TriangularStates triangular(Work work) {
        List<PreciseStep> steps = descriptor
                .map(DescriptorSplit::preciseSteps)
                .orElseGet(() -> model.realization().steps().stream()
                        .map(step -> PreciseStep.of(step.a(), step.b(), step.c()))
                        .toList());
        return TriangularStates.of(steps, scaled, scaling, work);
    }

    /** Returns the model with another causal part. */
    public StoredModel assemble(Realization causal) {
        return descriptor.map(split -> split.assemble(causal)).orElseGet(() -> model.with(causal));
    }
}

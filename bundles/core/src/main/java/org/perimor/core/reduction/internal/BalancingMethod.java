package org.perimor.core.reduction.internal;

import java.util.function.Supplier;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.StablePart;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;

/** The two methods of Varga (1999). They truncate to the same model, in different coordinates. */
public abstract sealed class BalancingMethod implements ReductionMethod permits BalancedMethod, BalancingFreeMethod {
    private final boolean isBalancingFree;

    BalancingMethod(boolean isBalancingFree) {
        this.isBalancingFree = isBalancingFree;
    }

    @Override
    public final Truncation analyse(Model model, Options options, Progress progress) {
        var work = new Work(progress);
        StoredModel stored = StoredModel.of(model);
        return analyse(stored, () -> StablePart.of(stored.realization(), work).balancing(), work);
    }

    /** Analyses a model whose balancing the pipeline has found already, on its way to proving it stable. */
    final Truncation analyse(StoredModel model, Supplier<Balancing> balancing, Work work) {
        if (model.transientSteps() > 0) {
            return TimeVaryingTruncation.of(model, isBalancingFree, work);
        }
        return new BalancedTruncation(model, balancing.get(), isBalancingFree, work.notes());
    }
}

package org.perimor.core.analysis.internal;

import java.util.Arrays;
import java.util.List;
import org.perimor.core.Options;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Engine;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.Discretization;

/** The first thing that every analysis does with a model. */
public final class Intake {
    /** A sparse model with more states than this is never made dense unasked. */
    private static final int LARGE = 2000;

    private Intake() {}

    /** Returns the model in discrete time or time-invariant: a continuous-time periodic one is discretised. */
    public static StoredModel of(Model model, Options options, Work work) {
        Engine.notice().ifPresent(notice -> work.addAll(List.of(notice)));
        return StoredModel.of(
                model.timing().periodTime().isPresent()
                        ? work.take(Discretization.apply(model, options, work))
                        : model);
    }

    public static boolean isLargeAndSparse(Model model) {
        return model.isSparse() && Arrays.stream(model.orders()).anyMatch(order -> order > LARGE);
    }
}

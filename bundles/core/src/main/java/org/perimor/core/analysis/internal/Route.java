package org.perimor.core.analysis.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Engine;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.Discretization;

/**
 * Chooses between the dense and the sparse algorithms, for every command. A large sparse model goes to the sparse ones.
 * If they refuse it, and it fits, the dense ones take it.
 */
public final class Route {
    /** A sparse model with more states than this is not made dense at first. */
    private static final int LARGE = 2000;

    private Route() {}

    /** Returns the model in discrete time or time-invariant: a continuous-time periodic one is discretised. */
    public static StoredModel discretised(Model model, Options options, Work work) {
        Engine.notice().ifPresent(notice -> work.addAll(List.of(notice)));
        return StoredModel.of(
                model.timing().periodTime().isPresent()
                        ? work.take(Discretization.apply(model, options, work))
                        : model);
    }

    public static boolean startsSparse(Model model) {
        return model.isSparse() && Arrays.stream(model.orders()).anyMatch(order -> order > LARGE);
    }

    /** Does a task on these models by one route or the other. A route that fails leaves none of its notes behind. */
    public static <T> T take(
            List<? extends Model> models, Function<Work, T> sparse, Function<Work, T> dense, Work work) {
        if (models.stream().anyMatch(Route::startsSparse)) {
            var trial = new Work(work);
            trial.addAll(work.notes());
            try {
                T result = sparse.apply(trial);
                work.addAll(trial.notes());
                return result;
            } catch (RefusalException e) {
                if (!mayServe(e, models)) {
                    throw e;
                }
                work.notice(
                        "Dense methods take this model, which is slower, since the sparse ones do not. %s", cause(e));
            }
        }
        return dense.apply(work);
    }

    /** Returns the refusal of a route that the user chose, with the other route as advice where that may serve. */
    public static RefusalException advised(RefusalException refusal, Model model, boolean wasSparse) {
        boolean serves = wasSparse
                ? mayServe(refusal, List.of(model))
                : model.isSparse() && !StoredModel.of(model).fitsDense();
        return serves
                ? new RefusalException(
                                refusal.kind(),
                                "%s Use --method %s.",
                                String.valueOf(refusal.getMessage()),
                                wasSparse ? "balanced" : "low-rank")
                        .causedBy(refusal)
                : refusal;
    }

    private static boolean mayServe(RefusalException refusal, List<? extends Model> models) {
        return refusal.kind() != Kind.ARGUMENT
                && models.stream().map(StoredModel::of).allMatch(StoredModel::fitsDense);
    }

    /** Returns the first sentence, without the advice that follows it. */
    private static String cause(RefusalException refusal) {
        return String.valueOf(refusal.getMessage()).replaceFirst("\\. [A-Z].*", ".");
    }
}

package org.perimor.core.reduction;

import java.util.List;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.internal.PosedProblem;

/**
 * A way to reduce models. The command line finds implementations by {@link java.util.ServiceLoader}, and the workbench
 * by extension point. Each has a public constructor without arguments, and no state.
 *
 * <p>A method ranks the states and cuts them. {@link Reducer} does the rest: it sets aside what must be kept, turns a
 * {@link Target} into orders, and measures the error. Clients implement this interface, with one of
 * the two forms of {@code analyse}.
 */
public interface ReductionMethod {
    /** Returns the word after {@code --method}. */
    String id();

    /** Returns the name in menus. */
    String label();

    /** Returns a sentence on when to choose this method. */
    String description();

    /** Returns the options of this method, apart from {@link Reducer#OPTIONS}. */
    default List<Option<?>> options() {
        return List.of();
    }

    /** Returns whether the order of each step can be chosen freely, as {@link Target#orders} does. */
    default boolean takesOrders() {
        return true;
    }

    /**
     * Returns whether the method takes the model as it is stored, and so never needs a dense {@code A}. It then checks
     * stability itself, or asks for {@link Problem#gramians}, which does.
     */
    default boolean isSparse() {
        return false;
    }

    /**
     * Refuses a model or an option that the sizes alone rule out, before any costly work starts.
     *
     * @param model as it is stored, in discrete time or time-invariant
     */
    default void check(Model model, Options options) {}

    /**
     * Does the costly work, which is the same for every target.
     *
     * @throws org.perimor.core.RefusalException if the method does not take this model
     * @since 0.2
     */
    default Truncation analyse(Problem problem, Progress progress) {
        PosedProblem.of(problem).requireNotPosedBy(this);
        return analyse(problem.model(), problem.options(), progress);
    }

    /**
     * Does the same for a method that needs no more than the model.
     *
     * @param model as {@link Problem#model()} is
     */
    default Truncation analyse(Model model, Options options, Progress progress) {
        var work = new Work(progress);
        return analyse(PosedProblem.posedBy(this, StoredModel.of(model), options, work), work);
    }
}

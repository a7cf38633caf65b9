package org.perimor.core.reduction.internal.lifting;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Problem;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;
import org.perimor.core.transform.internal.LiftedForm;

/** Declares the reduction by lifting, which {@link LiftedTruncation} carries out. */
public final class LiftedMethod implements ReductionMethod {
    /** Forces the lifting step. */
    public static final Option<Integer> LIFT_AT = Option.integer(
                    "lift-at", "The step to lift at. The default is the one with the smallest sum of truncated values.")
            .requiring(step -> step >= 0, "a step from 0 on")
            .labelled("Lifting step", "", Option.Group.GENERAL);

    @Override
    public String id() {
        return "lifted";
    }

    @Override
    public String label() {
        return "Lifted truncation";
    }

    @Override
    public String description() {
        return "Truncates at one step of the period, for a tighter bound with many states, few channels and a"
                + " moderate period.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LIFT_AT);
    }

    @Override
    public boolean takesOrders() {
        return false;
    }

    /** Refuses what the sizes alone rule out. */
    @Override
    public void check(Model model, Options options) {
        if (model.period() == 0) {
            throw new RefusalException(
                    RefusalException.Kind.MODEL, "A finite horizon has no period to lift. Use --method balanced.");
        }
        candidates(model, options);
        LiftedForm.requireFits(model, "Use --method balanced, which works step by step.");
    }

    @Override
    public Truncation analyse(Problem problem, Progress progress) {
        check(problem.model(), problem.options());
        return new LiftedTruncation(problem, candidates(problem.model(), problem.options()), Work.of(progress));
    }

    /** A transient hands its states to the first periodic step, so only lifting there cuts the whole period down. */
    private static int[] candidates(Model model, Options options) {
        int first = model.transientSteps();
        int last = first > 0 ? first : model.steps() - 1;
        Optional<Integer> forced = options.find(LIFT_AT);
        if (forced.isEmpty()) {
            return IntStream.rangeClosed(first, last).toArray();
        }
        int at = forced.get();
        if (first > 0 && at != first) {
            throw new RefusalException(
                    RefusalException.Kind.ARGUMENT,
                    "A model with a transient is lifted where its period starts, at step %d. Leave out %s.",
                    first,
                    LIFT_AT);
        }
        if (at > last) {
            throw new RefusalException(
                    RefusalException.Kind.ARGUMENT,
                    "The period has no step %d to lift at. Give %s a step from 0 to %d.",
                    at,
                    LIFT_AT,
                    last);
        }
        return new int[] {at};
    }
}

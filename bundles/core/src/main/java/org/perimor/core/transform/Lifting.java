package org.perimor.core.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.TypedNumbers;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.internal.CyclicForm;
import org.perimor.core.transform.internal.LiftedForm;
import org.perimor.core.transform.internal.MinimalStep;
import org.perimor.core.transform.internal.Unlifting;

/**
 * Turns a periodic model into a time-invariant one with the same induced norm, and back.
 *
 * <p>The lifted model takes a whole period in one step. Its inputs are those of the period's steps, one step after
 * another, and so are its outputs. A transient stays in front as it is, both ways.
 */
public final class Lifting {
    /** The step of {@link #lift}. Since 0.2. */
    public static final Option<Integer> AT = Option.integer(
                    "at", "The step, from 0, at which the lifted period starts.")
            .withDefault(0)
            .labelled("First step", "", Option.Group.GENERAL);

    /** Asks for {@link #cyclic} in place of {@link #lift}. Since 0.2. */
    public static final Option<Boolean> CYCLIC =
            Option.flag("cyclic", "Make the cyclic form, which keeps the states of every step.");

    /** The period of {@link #unlift}. Since 0.2. */
    public static final Option<Integer> PERIOD = Option.integer("period", "The number of steps that were lifted.");

    /** What {@code unlift} takes for zero, relative to the entries round it. */
    public static final Option<Double> TOLERANCE = Option.number(
                    "tolerance",
                    "Relative size below which unlifting takes a value for zero. Raise it for data with few digits.")
            .requiring(value -> value >= 0 && value < 1, "a number from 0 to below 1")
            .withDefault(Unlifting.DEFAULT_TOLERANCE)
            .labelled("Tolerance", "", Option.Group.ADVANCED);

    /** The number of inputs of each step of the unlifted model, where they differ. */
    public static final Option<String> STEP_INPUTS = counts("inputs");

    /** The number of outputs of each step of the unlifted model, where they differ. */
    public static final Option<String> STEP_OUTPUTS = counts("outputs");

    /** The options of {@link #unlift}. */
    public static final List<Option<?>> UNLIFT_OPTIONS = List.of(STEP_INPUTS, STEP_OUTPUTS, TOLERANCE);

    private static final String OTHER_WAYS =
            "The cyclic form (--cyclic) is sparse, and --method balanced reduces a model without lifting it.";

    /** An {@code E} whose reciprocal condition is below this is not inverted. */
    private static final double NEARLY_SINGULAR = 1e-10;

    private Lifting() {}

    /**
     * Returns the lifted model, whose state is the model's at step {@code at} of each period. A finite horizon becomes
     * one matrix {@code D}.
     *
     * @param at a step of the periodic part, or 0 for its first
     * @throws RefusalException if the model is in continuous time or has a singular {@code E}, or the result does not
     *     fit into memory
     */
    public static Noted<Model> lift(Model model, int at, Progress progress) {
        requireDiscrete(model);
        requireStep(model, at);
        LiftedForm.requireFits(model, OTHER_WAYS);
        var work = new Work(progress);
        Realization system = withoutE(StoredModel.of(model), work);
        if (model.period() == 0) {
            work.notice("A finite horizon lifts to one matrix D, from all its inputs to all its outputs.");
            Step whole = LiftedForm.of(system.steps(), work).truncated(0, 0);
            return work.result(lifted(model, List.of(whole), 0, model.steps(), "Lifted the finite horizon."));
        }
        int first = Math.max(at, model.transientSteps());
        var steps = new ArrayList<>(system.steps().subList(0, model.transientSteps() == 0 ? 0 : first));
        if (!steps.isEmpty()) {
            work.notice(
                    "The %d steps before step %d stay as they are, as the transient of the lifted model.",
                    first, first);
        }
        steps.add(LiftedForm.of(LiftedForm.periodFrom(system.tail().steps(), first - model.transientSteps()), work));
        return work.result(lifted(model, steps, first, model.period(), "Lifted at step " + first + "."));
    }

    private static Model lifted(Model model, List<Step> steps, int first, int count, String history) {
        Step last = steps.get(steps.size() - 1);
        if (!Stream.of(last.a(), last.b(), last.c(), last.d()).allMatch(Matrix::isFinite)) {
            throw new RefusalException(
                    RefusalException.Kind.NUMERICAL,
                    "Over %d steps the model grows beyond the range of a double. The cyclic form (--cyclic)"
                            + " needs no products.",
                    count);
        }
        List<Signal> states = model.period() == 0 ? List.of() : model.names().states();
        Names names = steps.size() > 1
                ? new Names(List.of(), List.of(), states)
                : LiftedNames.stacked(model.names(), first, count, states);
        return assemble(model, steps, steps.size() - 1, stretched(model.timing(), count, 1), names, history);
    }

    /**
     * Returns the cyclic lifted form: the states of all steps at once, in the order {@code x_1, ..., x_(K-1), x_0}. It
     * needs no products, so it takes any {@code E}. It is sparse if the model is, or if it is large.
     *
     * @throws RefusalException if the model is in continuous time or has a transient, or the result does not fit into
     *     memory
     */
    public static Model cyclic(Model model) {
        requireDiscrete(model);
        if (model.transientSteps() > 0 && (model.period() > 0 || model.isDescriptor())) {
            throw new RefusalException(
                    RefusalException.Kind.MODEL,
                    "The cyclic form has no place for the %d steps that do not repeat. Lift without --cyclic.",
                    model.transientSteps());
        }
        var period = new ArrayList<>(StoredModel.of(model).storedSteps());
        List<Signal> states = LiftedNames.stacked(model.names().states(), 1, model.steps());
        if (model.period() == 0) {
            closeHorizon(period);
            states = states.subList(0, states.size() - model.names().states().size());
        }
        StoredStep step = CyclicForm.of(period, model.isSparse());
        Names names = LiftedNames.stacked(model.names(), 0, model.steps(), states);
        return new StoredModel(List.of(step), 0, model.timing(), names, model.history())
                .withHistory("Took the cyclic lifted form.");
    }

    /** Drops the zero state that a finite horizon starts from and the one it ends in, so that it can repeat. */
    private static void closeHorizon(List<StoredStep> steps) {
        StoredStep first = steps.get(0);
        steps.set(
                0,
                new StoredStep(
                        Matrix.zeros(first.a().rows(), 0),
                        first.b(),
                        Matrix.zeros(first.c().rows(), 0),
                        first.d(),
                        null));
        StoredStep last = steps.get(steps.size() - 1);
        steps.set(
                steps.size() - 1,
                new StoredStep(
                        Matrix.zeros(0, last.a().columns()),
                        Matrix.zeros(0, last.b().columns()),
                        last.c(),
                        last.d(),
                        null));
    }

    /**
     * Returns the periodic model with the fewest states at each step that lifts to this one. The channels are shared
     * evenly between the steps, unless the options give their numbers.
     *
     * @param options {@link #UNLIFT_OPTIONS}
     * @throws RefusalException if the channels do not add up, or {@code D} is not block lower triangular
     */
    public static Noted<Model> unlift(Model model, int period, Options options, Progress progress) {
        requireTimeInvariant(model);
        if (period < 1 || period > Model.MAX_STEPS) {
            throw new RefusalException(
                    RefusalException.Kind.ARGUMENT,
                    "The period must be from 1 to %d, not %d.",
                    Model.MAX_STEPS,
                    period);
        }
        int last = model.steps() - 1;
        int[] inputs = shares(model.inputs()[last], "inputs", period, STEP_INPUTS, options);
        int[] outputs = shares(model.outputs()[last], "outputs", period, STEP_OUTPUTS, options);
        var work = new Work(progress);
        double tolerance = options.get(TOLERANCE);
        Realization system = withoutE(StoredModel.of(model), work);
        Step lifted = last > 0 ? system.step(last) : MinimalStep.of(system.step(0), tolerance, work);
        if (lifted.order() < system.step(last).order()) {
            work.notice(
                    "%d of the lifted model's %d states are unreachable or unobservable, and were removed.",
                    system.step(last).order() - lifted.order(),
                    system.step(last).order());
        }
        var unlifting = new Unlifting(lifted, inputs, outputs);
        unlifting.requireCausal(tolerance);
        var steps = new ArrayList<>(system.steps().subList(0, last));
        steps.addAll(unlifting.steps(tolerance, k -> Integer.MAX_VALUE, work));
        Names names = last > 0 ? Names.NONE : LiftedNames.unstacked(model.names(), inputs, outputs);
        Timing timing = stretched(model.timing(), 1, period);
        return work.result(assemble(model, steps, last, timing, names, "Unlifted to period " + period + "."));
    }

    private static Model assemble(
            Model source, List<Step> steps, int transientSteps, Timing timing, Names names, String history) {
        List<StoredStep> stored = steps.stream().map(StoredStep::of).toList();
        return new StoredModel(stored, transientSteps, timing, names, source.history()).withHistory(history);
    }

    private static Realization withoutE(StoredModel model, Work work) {
        if (!model.isDescriptor()) {
            return model.realization();
        }
        model.requireDenseFits();
        work.notice("E is invertible, and was taken into A and B.");
        return model.withSteps(IntStream.range(0, model.steps())
                        .mapToObj(k -> withoutE(model.step(k), k))
                        .toList())
                .realization();
    }

    private static StoredStep withoutE(StoredStep step, int k) {
        Matrix e = Objects.requireNonNull(step.e()).dense();
        double[] scales = Arrays.stream(e.transposed().columnNorms())
                .map(size -> size == 0 ? 1 : 1 / size)
                .toArray();
        Lu lu = e.rows() == e.columns() ? Lu.of(e.scaledRows(scales)) : null;
        if (lu == null || (!e.isEmpty() && lu.reciprocalCondition() < NEARLY_SINGULAR)) {
            throw new RefusalException(
                    RefusalException.Kind.MODEL,
                    "E at step %d has no inverse, so the steps cannot be multiplied out. The cyclic form (lift"
                            + " --cyclic)"
                            + " takes any E.",
                    k);
        }
        return new StoredStep(
                lu.solve(step.a().dense().scaledRows(scales)),
                lu.solve(step.b().dense().scaledRows(scales)),
                step.c(),
                step.d(),
                null);
    }

    private static Timing stretched(Timing timing, int multiplier, int divisor) {
        OptionalDouble seconds = timing.stepTime();
        return seconds.isPresent() ? Timing.discrete(seconds.getAsDouble() * multiplier / divisor) : timing;
    }

    private static void requireDiscrete(Model model) {
        if (model.timing().isContinuous()) {
            throw new RefusalException(
                    RefusalException.Kind.MODEL, "Lifting needs a model in discrete time. Run discretize first.");
        }
    }

    private static void requireStep(Model model, int at) {
        if (at != 0 && model.period() == 0) {
            throw new RefusalException(
                    RefusalException.Kind.ARGUMENT,
                    "A finite horizon is lifted whole, not at step %d. Leave out --at.",
                    at);
        }
        if (at != 0 && (at < model.transientSteps() || at >= model.steps())) {
            throw new RefusalException(
                    RefusalException.Kind.ARGUMENT,
                    "The period has no step %d to lift at. Give a step from %d to %d.",
                    at,
                    model.transientSteps(),
                    model.steps() - 1);
        }
    }

    private static void requireTimeInvariant(Model model) {
        if (model.timing().isContinuous() || model.period() != 1) {
            throw new RefusalException(
                    RefusalException.Kind.MODEL,
                    "A lifted model is time-invariant in discrete time, and this one %s. Give a model that lift made.",
                    model.timing().isContinuous()
                            ? "is in continuous time"
                            : model.period() == 0 ? "has a finite horizon" : "has period " + model.period());
        }
    }

    private static Option<String> counts(String channels) {
        return Option.text(
                        "step-" + channels,
                        "The number of " + channels + " of each step, such as 2,0,1, if they differ.")
                .requiring(
                        text -> Arrays.stream(TypedNumbers.parseInts(text)).allMatch(count -> count >= 0),
                        "whole numbers from 0 on, such as 2,0,1");
    }

    /** Returns how many of the lifted model's inputs, or outputs, each step has. */
    private static int[] shares(int total, String channels, int period, Option<String> option, Options options) {
        int[] counts = options.find(option)
                .map(TypedNumbers::parseInts)
                .orElseGet(() ->
                        IntStream.generate(() -> total / period).limit(period).toArray());
        if (counts.length == period && Arrays.stream(counts).asLongStream().sum() == total) {
            return counts;
        }
        String fault = options.has(option)
                ? "The lifted model has %d %s. Give %4$s one number for each of the %3$d steps, with that sum."
                : "The %d %s cannot be shared evenly between %d steps. Check the period, or give %s.";
        throw new RefusalException(RefusalException.Kind.ARGUMENT, fault, total, channels, period, option);
    }
}

package org.perimor.core.transform;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.internal.pencil.Splitter;
import org.perimor.core.transform.internal.sampling.Scheme;
import org.perimor.core.transform.internal.sampling.TimeGrid;
import org.perimor.core.transform.internal.sampling.Unconstrained;

/**
 * Turns a continuous-time model, time-invariant or periodic, into a discrete-time one with steps of equal length.
 *
 * <p>At each instant a periodic model has the matrices of the nearest sample, so samples need not be evenly spaced.
 * Step 0 belongs to the first sample. With even samples and no {@link #STEP}, each sample is held for one step.
 */
public final class Discretization {
    /** The seconds that a step takes. For a periodic model it is rounded to divide the period. */
    public static final Option<Double> STEP = Option.number(
                    "step", "The seconds that a step takes. By default a periodic model gets one step for each sample.")
            .requiring(seconds -> seconds > 0, "a number of seconds above 0")
            .labelled("Time step", "s", Option.Group.DISCRETISATION)
            .onlyFor(model -> model.timing().isContinuous(), "a continuous-time model");

    /** The scheme: {@code zoh}, {@code tustin} or {@code euler}. */
    public static final Option<String> SCHEME = Option.choice(
                    "scheme",
                    "How to discretise: zoh is exact for inputs that are held, tustin keeps the norm and stability,"
                            + " euler keeps a sparse model sparse.",
                    "zoh",
                    "tustin",
                    "euler")
            .labelled("Scheme", "", Option.Group.DISCRETISATION)
            .onlyFor(model -> model.timing().isContinuous(), "a continuous-time model");

    /** The options of {@link #apply}. */
    public static final List<Option<?>> OPTIONS = List.of(STEP, SCHEME, Splitter.RANK_TOLERANCE);

    /** A step that is rounded by more than this share is no longer what was asked for. */
    private static final double HARMLESS_ROUNDING = 0.05;

    private Discretization() {}

    /**
     * Returns the discrete-time model, with a notice of how it was made.
     *
     * @throws RefusalException if the model is in discrete time, or is time-invariant and {@link #STEP} is not given
     */
    public static Noted<Model> apply(Model model, Options options, Progress progress) {
        if (!model.timing().isContinuous()) {
            throw new RefusalException(
                    Kind.MODEL, "The model is in discrete time already. If it is not meant to be, give --continuous.");
        }
        var work = new Work(progress);
        StoredModel source = StoredModel.of(model);
        TimeGrid grid = grid(source, options, work);
        Scheme scheme = Scheme.named(options.get(SCHEME));
        Optional<Unconstrained> unconstrained = Unconstrained.ifNeeded(source, scheme, options, work);
        List<StoredStep> steps = unconstrained
                .map(parts -> parts.steps(scheme, grid, work))
                .orElseGet(() -> scheme.steps(source, grid, work));
        String how = describe(scheme, source, grid);
        work.notice("%s", how);
        Names names = scheme == Scheme.TUSTIN || unconstrained.isPresent()
                ? model.names().withoutStates()
                : model.names();
        return work.result(
                new StoredModel(steps, 0, Timing.discrete(grid.stepTime()), names, model.history()).withHistory(how));
    }

    private static TimeGrid grid(Model model, Options options, Work work) {
        Optional<Double> asked = options.find(STEP);
        OptionalDouble period = model.timing().periodTime();
        if (period.isEmpty() || (model.steps() == 1 && asked.isPresent())) {
            double step = asked.orElseThrow(() -> new RefusalException(
                    Kind.ARGUMENT,
                    "The model is time-invariant, so give the seconds that a step takes with %s.",
                    STEP));
            return new TimeGrid(step, new double[] {0}, 1);
        }
        double seconds = period.getAsDouble();
        double count = asked.map(step -> Math.max(1, Math.rint(seconds / step))).orElse((double) model.steps());
        if (count > Model.MAX_STEPS) {
            throw new RefusalException(
                    Kind.LIMIT,
                    "The period of %s s would take %.3g steps, and at most %d are allowed. Give a longer %s.",
                    shown(seconds),
                    count,
                    Model.MAX_STEPS,
                    STEP);
        }
        asked.ifPresent(step -> noteRounding(step, seconds / count, work));
        return new TimeGrid(seconds, model.timing().sampleTimes(), (int) count);
    }

    private static void noteRounding(double asked, double taken, Work work) {
        double change = Math.abs(taken - asked) / asked;
        if (change > 1e-9) {
            String text = "The step is " + shown(taken) + " s, not " + shown(asked)
                    + " s, so that a whole number of steps fills the period.";
            work.addAll(List.of(new Note(change > HARMLESS_ROUNDING, text)));
        }
    }

    private static String describe(Scheme scheme, Model model, TimeGrid grid) {
        String start = "Discretised by " + scheme.label() + ", in steps of " + shown(grid.stepTime()) + " s";
        return model.steps() == 1
                ? start + "."
                : start + ": " + grid.steps() + " for the period, from " + model.steps() + " samples.";
    }

    private static String shown(double seconds) {
        return new BigDecimal(seconds)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }
}

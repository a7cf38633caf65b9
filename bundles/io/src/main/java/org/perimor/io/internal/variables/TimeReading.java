package org.perimor.io.internal.variables;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.io.ModelFiles;
import org.perimor.io.Reading;
import org.perimor.io.internal.FileFaults;

/**
 * Gives a model the timing that its variables mean. A workspace holds other things called Ts, dt or h, and a list may
 * be the steps of one model or several models, so this says what it assumed, and warns where that is unlikely.
 */
final class TimeReading {
    private static final Pattern OPERATING_POINT =
            Pattern.compile("(?i:.*(speed|wind|mach|altitude|point|param).*)|[UVW]|[UVWuvw][s0]");

    private static final String ONE_OF_THEM = "--map '{1}' reads the first alone";

    private final ModelVariables variables;
    private final Reading reading;
    private final double unit;
    private final boolean isTimeGiven;

    /** Takes the seconds of the file's unit of time. */
    TimeReading(ModelVariables variables, double unit, Reading reading) {
        this.variables = variables;
        this.reading = reading;
        this.unit = unit;
        isTimeGiven = reading.options().get(ModelFiles.CONTINUOUS)
                || reading.options().get(ModelFiles.DISCRETE);
    }

    Model applyTo(Model matrices) {
        OptionalDouble period = inSeconds(variables.scalar(Role.PERIOD_TIME));
        boolean hasPeriod = period.isPresent() || reading.options().has(ModelFiles.PERIOD_TIME);
        OptionalDouble stated = variables.scalar(Role.STEP_TIME);
        boolean isSettled =
                stated.isPresent() || (hasPeriod && variables.overruledTs().isEmpty());
        OptionalDouble step = inSeconds(isSettled ? stated : stepByAnotherName(matrices));
        StepVariable.in(variables.home().scope()).ifPresent(other -> explainConflict(stated, other));
        Optional<double[]> times = variables
                .numbers(Role.SAMPLE_TIMES)
                .map(all -> Arrays.stream(all).map(time -> time * unit).toArray());
        StatedTiming timing = variables.pickedStep().isEmpty()
                ? new StatedTiming(step, period, times)
                : new StatedTiming(step, step.isEmpty() ? period : OptionalDouble.empty(), Optional.empty());
        if (step.equals(OptionalDouble.of(0)) || reading.options().get(ModelFiles.CONTINUOUS)) {
            requirePeriod(matrices, hasPeriod);
        }
        Model model = timing.applyTo(matrices, reading);
        boolean isToldByStability = step.isEmpty() && model.steps() == 1 && model.transientSteps() == 0;
        if (!model.timing().isContinuous() && !isTimeGiven && !isToldByStability) {
            if (model.steps() > 1) {
                explainSteps(model, step.isPresent());
            } else if (step.isPresent()) {
                explainStepTime(model, stated.isPresent());
            }
        }
        warnOfRate(model);
        return model;
    }

    private OptionalDouble inSeconds(OptionalDouble time) {
        return time.orElse(0) > 0 ? OptionalDouble.of(time.getAsDouble() * unit) : time;
    }

    /** A dt is as often the step of a simulation, so it counts unless the model is stable in continuous time alone. */
    private OptionalDouble stepByAnotherName(Model model) {
        Optional<StepVariable> found = StepVariable.in(variables.home().scope());
        if (found.isEmpty()
                || variables.isMapped(Role.STEP_TIME)
                || reading.options().get(ModelFiles.CONTINUOUS)) {
            return OptionalDouble.empty();
        }
        StepVariable step = found.get();
        String variable = variables.inventory().path() + step.name();
        if (step.value() != 0
                && !isTimeGiven
                && model.steps() == 1
                && TimeClues.isStable(model, Timing.continuous())
                && !TimeClues.isStable(model, Timing.discrete())) {
            reading.note(
                    Note.warning(variable + " was left out, since the model is stable only in continuous time. If it"
                            + " is the time of the model's step, give --map Ts=" + variable
                            + "; --continuous confirms that it is not."));
            return OptionalDouble.empty();
        }
        reading.note(Note.notice("The model has no Ts, so " + step.label() + " was read as Ts, which means "
                + (step.value() == 0 ? "continuous" : "discrete") + " time; --map Ts= leaves it out."));
        return OptionalDouble.of(step.value());
    }

    /** Names both, where a Ts and a dt disagree. Only a Ts that is spelt so and lies with the model is beyond doubt. */
    private void explainConflict(OptionalDouble stated, StepVariable other) {
        if (variables.isMapped(Role.STEP_TIME) || reading.options().get(ModelFiles.CONTINUOUS)) {
            return;
        }
        String takeOther = Mapping.option("Ts=" + variables.inventory().path() + other.name());
        variables.overruledTs().map(StepVariable::asTs).stream()
                .flatMapToDouble(outer -> ModelVariables.commonScalar(outer).stream())
                .filter(outer -> outer != other.value())
                .forEach(outer -> reading.note(Note.warning(
                        "Ts = " + outer + " lies outside " + variables.home().path()
                                + ", which has its own " + other.label()
                                + " and was not given that Ts. --map Ts=Ts reads the outer one, and "
                                + takeOther + " the inner.")));
        if (stated.isPresent() && stated.getAsDouble() != other.value()) {
            String name = variables.home().scope().spelling(Role.STEP_TIME).orElse("Ts");
            reading.note(new Note(
                    !name.equals("Ts"),
                    name + " = " + stated.getAsDouble() + " was read as the time of a step, and "
                            + other.label() + " was left out. " + takeOther + " reads that instead, and "
                            + Mapping.option("Ts=" + variables.inventory().path() + name) + " confirms the choice."));
        }
    }

    /** A rate is as often that of a measurement, so it is pointed out and not read. */
    private void warnOfRate(Model model) {
        if (model.timing().isContinuous()
                || model.timing().stepTime().isPresent()
                || variables.isMapped(Role.STEP_TIME)) {
            return;
        }
        StepVariable.rateIn(variables.home().scope())
                .or(() -> StepVariable.rateIn(variables.file()))
                .ifPresent(rate -> reading.note(Note.warning(rate.label()
                        + " was left out, so the time of a step is unknown. If it is the model's sampling rate in Hz, "
                        + (model.period() > 0
                                ? "give --discrete --period-time " + model.period() / rate.value() + ", or "
                                : "")
                        + "save Ts = 1/" + rate.name() + "; --map Ts= confirms that it is not.")));
    }

    private void requirePeriod(Model model, boolean hasPeriod) {
        if (model.steps() > 1 && !hasPeriod && !reading.options().get(ModelFiles.DISCRETE)) {
            throw new RefusalException(
                    Kind.MODEL,
                    "The model has %d samples in continuous time, but no period. Give its seconds with %s. If they are"
                            + " models at several operating points, %s.",
                    model.steps(),
                    periodOption(),
                    ONE_OF_THEM);
        }
    }

    private String periodOption() {
        return Siblings.period(variables.inventory())
                .map(period -> Mapping.option("periodTime=" + period.name()))
                .orElse(ModelFiles.PERIOD_TIME.toString());
    }

    private void explainStepTime(Model model, boolean isCalledTs) {
        if (variables.isMapped(Role.STEP_TIME) || variables.holder().scope().isObject()) {
            return;
        }
        boolean mayBeStray = !isCalledTs || variables.isAmongOthers(Role.STEP_TIME);
        String read = "The model was read in discrete time, as its Ts says";
        String advice = " --continuous reads it in continuous time, and --discrete confirms discrete time.";
        boolean isSuspect = (mayBeStray || variables.isPlain()) && TimeClues.looksContinuous(model, reading.progress());
        if (isSuspect && TimeClues.grows(model, reading.progress())) {
            String verdict = TimeClues.isStable(model, Timing.continuous()) ? "is stable" : "hardly grows";
            reading.note(Note.warning(read + ". It is unstable as read, and " + verdict
                    + " in continuous time, so that step may be meant for something else, such as c2d." + advice));
        } else if (isSuspect && mayBeStray) {
            reading.note(Note.warning(read + ", but all its poles lie in the left half-plane, as those of a sampled"
                    + " model seldom do." + advice));
        } else if (isCalledTs && mayBeStray) {
            reading.note(Note.notice(read + ". That is one variable among others;" + advice));
        }
    }

    private void explainSteps(Model model, boolean hasStepTime) {
        boolean isList = variables.holder().isList();
        String read = (hasStepTime ? "The " : "There is no Ts, so the ") + model.steps()
                + (isList ? " models in " + variables.holder().path() : " sets of matrices")
                + " were read as the steps of one model in discrete time";
        String advice =
                " If they are samples of a period in continuous time, give " + (hasStepTime ? "--continuous and " : "")
                        + periodOption() + ". If they are models at several operating points, " + ONE_OF_THEM + ".";
        String confirm = " --discrete confirms that they are steps.";
        boolean isAssumed = !hasStepTime || isList || variables.isAmongOthers(Role.STEP_TIME);
        Optional<String> points = isAssumed ? operatingPoints(model.steps()) : Optional.empty();
        boolean isSuspect = (isAssumed || variables.isPlain()) && TimeClues.looksContinuous(model, reading.progress());
        if (points.isPresent()) {
            reading.note(Note.warning(read + ", but " + points.get() + " suggests models at several operating points: "
                    + ONE_OF_THEM + "." + confirm));
        } else if (isSuspect && (!hasStepTime || TimeClues.grows(model, reading.progress()))) {
            reading.note(Note.warning(read + ", but they look like those of continuous time." + advice + confirm));
        } else if (isAssumed) {
            reading.note(Note.notice(read + "." + advice));
        }
    }

    /** Returns a variable such as WindSpeed that rises or falls from each step to the next. */
    private Optional<String> operatingPoints(int steps) {
        Scope home = variables.home().scope();
        return home.struct().fields().keySet().stream()
                .filter(OPERATING_POINT.asMatchPredicate())
                .filter(name -> home.readable(name)
                        .filter(value -> isMonotone(value, steps))
                        .isPresent())
                .map(FileFaults::excerpt)
                .findFirst();
    }

    private static boolean isMonotone(Value value, int steps) {
        List<Value> items = value instanceof Value.Cells cells ? cells.items() : List.of(value);
        double[] points = items.stream()
                .flatMap(item -> item.numbers().stream())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return points.length == steps
                && IntStream.range(1, steps).allMatch(k -> (points[k] - points[k - 1]) * (points[1] - points[0]) > 0);
    }
}

package org.perimor.io.internal.variables;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.Overview;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.io.ModelFiles;
import org.perimor.io.Reading;

/**
 * What a file says about time. The options overrule it, and where both are silent the matrices decide.
 *
 * @param stepTime {@code Ts}: 0 for continuous time, and -1 for discrete time with a step of unknown length
 */
public record StatedTiming(OptionalDouble stepTime, OptionalDouble periodTime, Optional<double[]> sampleTimes) {
    static final double UNKNOWN_STEP = -1;

    public static StatedTiming of(Timing timing) {
        return new StatedTiming(
                OptionalDouble.of(timing.isContinuous() ? 0 : timing.stepTime().orElse(UNKNOWN_STEP)),
                timing.periodTime(),
                Optional.of(timing.sampleTimes()).filter(times -> times.length > 0));
    }

    /** Returns the model with the timing that this and the options give it. */
    public Model applyTo(Model model, Reading reading) {
        double step = stepTime.orElse(0);
        if (!(step >= 0 || step == UNKNOWN_STEP) || Double.isInfinite(step)) {
            throw new RefusalException(
                    Kind.MODEL,
                    "Ts is %s. Make it the time of a step, 0 for continuous time, or -1 for an unknown step.",
                    step);
        }
        OptionalDouble givenPeriod = reading.options().find(ModelFiles.PERIOD_TIME).stream()
                .mapToDouble(seconds -> seconds)
                .findFirst();
        Timing timing = isContinuous(model, givenPeriod, reading)
                ? continuous(model, givenPeriod)
                : discrete(model, givenPeriod);
        return model.toBuilder().timing(timing).build();
    }

    private boolean isContinuous(Model model, OptionalDouble givenPeriod, Reading reading) {
        boolean continuous = reading.options().get(ModelFiles.CONTINUOUS);
        if (continuous || reading.options().get(ModelFiles.DISCRETE)) {
            if (stepTime.isPresent() && continuous != (stepTime.getAsDouble() == 0)) {
                reading.note(Note.warning("The file is in %s time, but was read in %s time, as --%2$s asks."
                        .formatted(domain(!continuous), domain(continuous))));
            }
            return continuous;
        }
        if (stepTime.isPresent()) {
            return stepTime.getAsDouble() == 0;
        }
        if (givenPeriod.isPresent() || periodTime.isPresent()) {
            reading.note(Note.notice("The model has a period but no Ts, so it was read in continuous time;"
                    + " --discrete reads it in discrete time."));
            return true;
        }
        return model.steps() == 1 && model.transientSteps() == 0 && isStableInContinuousTimeOnly(model, reading);
    }

    private static boolean isStableInContinuousTimeOnly(Model model, Reading reading) {
        reading.progress().report("Telling continuous from discrete time", Double.NaN);
        boolean continuous = isStable(model, Timing.continuous());
        reading.progress().checkCancelled();
        if (continuous == isStable(model, Timing.discrete())) {
            throw undecided("is stable in " + (continuous ? "both continuous and" : "neither continuous nor")
                    + " discrete time");
        }
        reading.note(Note.notice(
                "There is no Ts, so the model was read in %s time, in which it is stable; --%s changes that."
                        .formatted(domain(continuous), domain(!continuous))));
        return continuous;
    }

    private static boolean isStable(Model model, Timing timing) {
        try {
            return Overview.isStable(model.toBuilder().timing(timing).build());
        } catch (RefusalException e) {
            throw undecided("is too large or too irregular to tell by its stability")
                    .causedBy(e);
        }
    }

    private static RefusalException undecided(String reason) {
        return new RefusalException(
                Kind.MODEL, "There is no Ts, and the model %s. Give --continuous or --discrete.", reason);
    }

    private Timing continuous(Model model, OptionalDouble givenPeriod) {
        int steps = model.steps();
        if (steps == 1 && sampleTimes.isEmpty()) {
            return Timing.continuous();
        }
        double period = (givenPeriod.isPresent() ? givenPeriod : periodTime)
                .orElseThrow(() -> new RefusalException(
                        Kind.MODEL,
                        "The model has %d samples in continuous time, but no period. Give its seconds with %s.",
                        steps,
                        ModelFiles.PERIOD_TIME));
        double stretch = period / periodTime.orElse(period);
        double[] times = sampleTimes
                .map(stated -> Arrays.stream(stated).map(time -> time * stretch))
                .orElseGet(() -> IntStream.range(0, steps).mapToDouble(k -> period * k / steps))
                .toArray();
        return Timing.continuousPeriodic(period, times);
    }

    private Timing discrete(Model model, OptionalDouble givenPeriod) {
        if (givenPeriod.isEmpty() && stepTime.orElse(0) > 0) {
            return Timing.discrete(stepTime.getAsDouble());
        }
        OptionalDouble period = givenPeriod.isPresent() ? givenPeriod : periodTime;
        return period.isPresent() && model.period() > 0
                ? Timing.discrete(period.getAsDouble() / model.period())
                : Timing.discrete();
    }

    private static String domain(boolean continuous) {
        return continuous ? "continuous" : "discrete";
    }
}

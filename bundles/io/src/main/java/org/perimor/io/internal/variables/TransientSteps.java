package org.perimor.io.internal.variables;

import java.util.Optional;
import java.util.OptionalDouble;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.io.ModelFiles;
import org.perimor.io.Reading;

/** Reads {@code h}, the number of steps before the periodic part, which in a workspace is as often a height. */
final class TransientSteps {
    private static final String LEAVE_OUT = "--map h= leaves it out";

    private TransientSteps() {}

    static int of(ModelVariables variables, int steps, Reading reading) {
        Optional<Value> value = variables.all(Role.TRANSIENT_STEPS).stream().findFirst();
        boolean isMapped = variables.isMapped(Role.TRANSIENT_STEPS);
        if (variables.pickedStep().isPresent() || (value.isEmpty() && isMapped)) {
            return 0;
        }
        if (value.isEmpty()) {
            warnOfOuter(variables, steps, reading);
            return 0;
        }
        if (value.get().arrayShape().filter(shape -> shape.contains(0)).isPresent()) {
            return 0;
        }
        double count = ModelVariables.commonScalar(value.get()).orElse(Double.NaN);
        boolean isContinuous = reading.options().get(ModelFiles.CONTINUOUS)
                || (!reading.options().get(ModelFiles.DISCRETE)
                        && variables.scalar(Role.STEP_TIME).orElse(1) == 0);
        if (count == 0) {
            return 0;
        }
        if (isContinuous && isCount(count, steps) && (isMapped || steps > 1)) {
            throw new RefusalException(
                    Kind.MODEL,
                    "h is %d, but a model in continuous time has no steps before its periodic part. If h is something"
                            + " else, %s.",
                    (int) count,
                    LEAVE_OUT);
        }
        if (!isCount(count, steps) || isContinuous) {
            String what = Double.isNaN(count) ? value.get().describe() : String.valueOf(count);
            if (isMapped || (steps > 1 && count == (int) count && !isContinuous)) {
                throw new RefusalException(
                        Kind.MODEL,
                        "h counts the steps before the periodic part, of which"
                                + " there can be 0 to %d, and is %s. If it is no part of the model, %s.",
                        steps,
                        what,
                        LEAVE_OUT);
            }
            reading.note(Note.warning("h is " + what + ", which cannot be the number of steps before the periodic part,"
                    + " so it was left out."
                    + (count > 0 && !isContinuous ? " If it is the time of a step, give --map h=,Ts=h." : "")
                    + " --map h= confirms that it is no part of the model."));
            return 0;
        }
        boolean isPlain = steps == 1 && variables.isPlain();
        boolean isLoose = variables.all(Role.STEP_TIME).isEmpty() || variables.isAmongOthers(Role.TRANSIENT_STEPS);
        if (!isMapped && (isPlain || isLoose)) {
            reading.note(Note.warning("h = " + (int) count
                    + " was read as the number of steps before the periodic part, which made the model "
                    + (count == steps ? "a finite horizon" : "eventually periodic")
                    + " in discrete time. If it is something else, "
                    + LEAVE_OUT + "; --map h=h confirms it."));
        }
        return (int) count;
    }

    private static void warnOfOuter(ModelVariables variables, int steps, Reading reading) {
        double outer = variables
                .file()
                .readable("h")
                .map(ModelVariables::commonScalar)
                .orElse(OptionalDouble.empty())
                .orElse(0);
        if (steps > 1 && outer > 0 && isCount(outer, steps)) {
            reading.note(Note.warning("h lies outside " + variables.home().path()
                    + ", and was left out. If it counts the steps before the periodic part, give --map h=h."));
        }
    }

    private static boolean isCount(double number, int steps) {
        return number == (int) number && number >= 0 && number <= steps;
    }
}

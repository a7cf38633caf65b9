package org.perimor.io.internal.variables;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A variable that may hold the time of a step under another name than Ts. */
record StepVariable(String name, double value) {
    private static final List<String> NAMES = List.of("dt", "T_s", "tsam", "SampleTime");
    private static final Pattern RATE = Pattern.compile("(?i)f_?s|sampl(e|ing)_?(rate|freq(uency)?)");

    static Optional<StepVariable> in(Scope scope) {
        return first(
                scope,
                NAMES.stream().flatMap(name -> scope.spelling(name).stream()),
                step -> step >= 0 || step == StatedTiming.UNKNOWN_STEP);
    }

    /** Returns a variable that may hold the steps in a second. */
    static Optional<StepVariable> rateIn(Scope scope) {
        return first(
                scope, scope.struct().fields().keySet().stream().filter(RATE.asMatchPredicate()), rate -> rate > 0);
    }

    private static Optional<StepVariable> first(Scope scope, Stream<String> names, DoublePredicate isValid) {
        return names.flatMap(name -> scope.readable(name).map(StepVariable::asTs).stream()
                        .flatMapToDouble(value -> ModelVariables.commonScalar(value).stream())
                        .filter(isValid.and(Double::isFinite))
                        .mapToObj(number -> new StepVariable(name, number)))
                .findFirst();
    }

    /** SciPy and python-control write True for a step of unknown length, where MATLAB writes -1. */
    static Value asTs(Value step) {
        return step instanceof Value.Cells cells
                ? Value.Cells.of(cells.shape(), k -> withoutTruth(cells.items().get(k)))
                : withoutTruth(step);
    }

    private static Value withoutTruth(Value step) {
        return step instanceof Value.Numbers truth && truth.isLogical()
                ? new Value.Numbers(
                        truth.shape(), i -> truth.entry().applyAsDouble(i) == 0 ? 0 : StatedTiming.UNKNOWN_STEP)
                : step;
    }

    String label() {
        return value == StatedTiming.UNKNOWN_STEP ? name + ", a step of unknown length," : name + " = " + value;
    }
}

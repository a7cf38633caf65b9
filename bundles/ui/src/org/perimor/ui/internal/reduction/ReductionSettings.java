package org.perimor.ui.internal.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;
import org.perimor.ui.internal.source.ReductionResult;

/** What the user has chosen. Without a method, the model's default is taken. */
record ReductionSettings(Optional<ReductionMethod> method, Options options, Target target) {
    static ReductionSettings of(ReductionResult outcome) {
        Reduction reduction = outcome.reduction();
        return new ReductionSettings(Optional.of(reduction.analysis().method()), outcome.options(), reduction.target());
    }

    ReductionSettings with(Target other) {
        return new ReductionSettings(method, options, other);
    }

    /** Returns this setting for another method, without the options and the target that it does not take. */
    ReductionSettings with(ReductionMethod other) {
        Options kept = Options.NONE;
        for (Option<?> option : optionsOf(other)) {
            if (options.has(option)) {
                kept = kept.withText(option, String.valueOf(options.get(option)));
            }
        }
        boolean fits = other.takesOrders() || target.kind() != Target.Kind.ORDERS;
        return new ReductionSettings(
                Optional.of(other),
                kept,
                fits
                        ? target
                        : Target.order(Arrays.stream(target.stateLimits()).max().orElse(0)));
    }

    static List<Option<?>> optionsOf(ReductionMethod method) {
        return Stream.concat(Reducer.OPTIONS.stream(), method.options().stream())
                .toList();
    }
}

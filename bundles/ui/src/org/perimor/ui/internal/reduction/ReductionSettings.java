package org.perimor.ui.internal.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;
import org.perimor.io.reduction.OptionTexts;
import org.perimor.io.reduction.ReductionFile;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.TargetField;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.workbench.Extensions;

/** What the user has chosen. Without a method, the model's default is taken. */
record ReductionSettings(Optional<ReductionMethod> method, Options options, Target target) {
    ReductionSettings {
        // The library's default method is another instance than that of the extension point.
        method = method.map(given -> installed(given.id()));
    }

    static ReductionSettings of(ReductionFile.Settings stored) {
        Optional<ReductionMethod> method = stored.method().map(ReductionSettings::installed);
        return new ReductionSettings(method, stored.options().parse(declared(method)), stored.target());
    }

    ReductionFile.Settings stored() {
        return new ReductionFile.Settings(
                method.map(ReductionMethod::id), OptionTexts.of(options, declared(method)), target);
    }

    private static List<Option<?>> declared(Optional<ReductionMethod> method) {
        return method.map(ReductionSettings::optionsOf).orElse(Reducer.OPTIONS);
    }

    private static ReductionMethod installed(String id) {
        return Extensions.methods().stream()
                .filter(method -> method.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new RefusalException(
                        RefusalException.Kind.ARGUMENT,
                        "There is no method '%s'. Install the extension that has it.",
                        id));
    }

    /** Returns whether one analysis serves both. */
    boolean sharesAnalysisWith(ReductionSettings other) {
        return method.equals(other.method) && options.equals(other.options);
    }

    /** Returns the target and the options in words. */
    String describe() {
        String words = Wording.options(options, declared(method));
        return TargetField.label(target.kind()) + " " + target.value() + (words.isEmpty() ? "" : ", " + words);
    }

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

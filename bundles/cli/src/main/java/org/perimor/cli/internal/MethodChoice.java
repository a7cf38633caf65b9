package org.perimor.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.HankelValues;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.ReductionMethod;

/** {@code --method}, and the options that the methods declare. */
final class MethodChoice {
    static final Option<String> METHOD = Option.text(
            "method",
            "One of " + Reducer.methods().stream().map(ReductionMethod::id).collect(Collectors.joining(", "))
                    + ". The default is balanced, or low-rank for a sparse model of over 2,000 states.");

    private final Arguments arguments;
    private final List<Option<?>> shared;
    private final Answer answer;
    private final Optional<ReductionMethod> named;

    /** Reads the choice, and refuses bad values before any work. The shared options are those of every method. */
    MethodChoice(Arguments arguments, List<Option<?>> shared, Answer answer) {
        this.arguments = arguments;
        this.shared = shared;
        this.answer = answer;
        answer.note(Reducer.faultyMethods());
        named = arguments.find(METHOD).map(id -> UsageException.checking(() -> Reducer.method(id)));
        arguments.options(shared);
        named.ifPresent(this::options);
    }

    /** Returns {@code --method}, the shared options, and then those of all methods. */
    static List<Option<?>> declared(List<Option<?>> shared) {
        var options = new ArrayList<Option<?>>(List.of(METHOD));
        options.addAll(shared);
        Reducer.methods().forEach(method -> options.addAll(method.options()));
        return options;
    }

    Analysis analyse(Model model, Progress progress) {
        Options options = options(named.orElseGet(() -> Reducer.defaultMethod(model)));
        return named.map(method -> Reducer.analyse(model, method, options, progress))
                .orElseGet(() -> Reducer.analyse(model, options, progress));
    }

    /** Only a sparse method has values of its own, and its projection comes after them. */
    HankelValues hankelValues(Model model, Progress progress) {
        ReductionMethod first = named.orElseGet(() -> Reducer.defaultMethod(model));
        Options options = options(first);
        answer.note(first.options().stream()
                .filter(option -> options.has(option)
                        && (!first.isSparse() || option.name().equals("projection")))
                .map(option -> Note.notice(option + " had no effect, since it is for reduce."))
                .toList());
        return named.map(method -> HankelValues.of(model, method, options, progress))
                .orElseGet(() -> HankelValues.of(model, options, progress));
    }

    /** Returns the values for a method. An option of another method is wrong usage, since it would do nothing. */
    private Options options(ReductionMethod method) {
        List<Option<?>> own =
                Stream.concat(shared.stream(), method.options().stream()).toList();
        for (ReductionMethod other : Reducer.methods()) {
            for (Option<?> option : other.options()) {
                if (arguments.has(option)
                        && own.stream().noneMatch(mine -> mine.name().equals(option.name()))) {
                    throw new UsageException(
                            option + " belongs to --method " + other.id() + ", and the method is " + method.id() + ".");
                }
            }
        }
        return arguments.options(own);
    }
}

package org.perimor.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.perimor.core.Option;
import org.perimor.core.RefusalException;
import org.perimor.core.reduction.Reducer;
import org.perimor.io.reduction.OptionTexts;
import org.perimor.io.reduction.ReductionFile;

/** Turns {@code reduce STUDY.preduction} into the command that the file stands for. What is typed comes first. */
final class SavedReduction {
    static final Option<String> CANDIDATE = Option.text(
            "candidate", "With a .preduction file in place of the model: repeat the candidate of this name.");

    private SavedReduction() {}

    /** Returns the arguments with the content of a reduction file in place of its name, if they name one. */
    static Arguments expand(ReduceCommand command, Arguments typed) {
        List<String> operands = typed.operands();
        if (operands.size() != 1 || !ReductionFile.isNamed(operands.get(0))) {
            if (typed.has(CANDIDATE)) {
                throw new UsageException(
                        CANDIDATE + " needs a ." + ReductionFile.ENDING + " file in place of the model.");
            }
            return typed;
        }
        ReductionFile file = ReductionFile.read(Invocation.path(operands.get(0)));
        var words = new ArrayList<String>();
        try {
            words.addAll(stored(file, typed));
        } catch (RefusalException e) {
            throw e.in(operands.get(0));
        }
        Stream.of(command.options(), Arguments.readingOptions(typed.files()))
                .map(declared -> declared.stream()
                        .filter(option -> !option.equals(CANDIDATE))
                        .toList())
                .forEach(declared -> words.addAll(typed.options(declared).arguments()));
        typed.find(Arguments.THREADS)
                .ifPresent(count -> words.addAll(List.of(Arguments.THREADS.toString(), count.toString())));
        return Arguments.parse(command, words);
    }

    private static List<String> stored(ReductionFile file, Arguments typed) {
        ReductionFile.Settings settings =
                typed.find(CANDIDATE).map(file::candidate).orElse(file.settings());
        Path here = Path.of("").toAbsolutePath();
        var words = new ArrayList<String>();
        file.model()
                .forEach(path -> words.add(
                        path.startsWith(here)
                                ? Path.of(".").resolve(here.relativize(path)).toString()
                                : path.toString()));
        words.addAll(untyped(file.reading(), Arguments.readingOptions(typed.files()), typed));

        var method = new LinkedHashMap<String, String>();
        settings.method().ifPresent(id -> method.put(MethodChoice.METHOD.name(), id));
        method.putAll(settings.options().byName());
        if (typed.has(MethodChoice.METHOD) && !typed.find(MethodChoice.METHOD).equals(settings.method())) {
            method.keySet().retainAll(Reducer.OPTIONS.stream().map(Option::name).toList());
        }
        words.addAll(untyped(new OptionTexts(method), MethodChoice.declared(Reducer.OPTIONS), typed));
        if (ReduceCommand.TARGETS.values().stream().noneMatch(typed::has)) {
            words.addAll(settings.target().arguments());
        }
        return words;
    }

    private static List<String> untyped(OptionTexts stored, List<Option<?>> declared, Arguments typed) {
        var rest = new LinkedHashMap<>(stored.byName());
        declared.stream().filter(typed::has).forEach(option -> rest.remove(option.name()));
        return new OptionTexts(rest).parse(declared).arguments();
    }
}

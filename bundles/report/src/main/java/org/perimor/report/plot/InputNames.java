package org.perimor.report.plot;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.transform.Channels;

/** Finds the input that a heading means. */
final class InputNames {
    private static final Pattern NUMBERED = Pattern.compile("(?i)(?:u|in|input)[ _]?[(\\[]?(\\d{1,9})[)\\]]?");

    private final List<Signal> signals;

    /** A model without states whose gains are the places of its inputs, so that {@link Channels} can be asked. */
    private final Model places;

    InputNames(List<Signal> signals) {
        this.signals = signals;
        int count = signals.size();
        var gains = new DMatrixRMaj(
                1, count, true, IntStream.range(0, count).asDoubleStream().toArray());
        places = Model.builder()
                .addStep(new DMatrixRMaj(0, 0), new DMatrixRMaj(0, count), new DMatrixRMaj(1, 0), gains)
                .names(new Names(signals, List.of(), List.of()))
                .build();
    }

    /** Returns the rules, strictest first. Each gives the only input that it fits. */
    List<Function<Heading, OptionalInt>> rules(List<Heading> all) {
        int first = all.stream().anyMatch(heading -> number(heading) == 0) ? 0 : 1;
        return List.of(
                heading -> only(name -> name.equals(heading.text()) || name.equals(heading.name())),
                heading -> heading.isTime() ? OptionalInt.empty() : whole(heading),
                heading -> heading.isTime() || heading.isCounter() ? OptionalInt.empty() : partly(heading),
                heading -> IntStream.of(number(heading) - first)
                        .filter(i -> i >= 0 && i < signals.size())
                        .findFirst(),
                heading -> heading.isTime()
                        ? OptionalInt.empty()
                        : only(name -> words(heading.name()).contains(words(name))));
    }

    OptionalInt whole(Heading heading) {
        return only(name -> words(Heading.of(name).name()).equals(words(heading.name())));
    }

    /** Returns the one of some inputs whose name has the most words in common with a heading, if one has. */
    OptionalInt sharingWords(Heading heading, List<Integer> inputs) {
        List<String> words = Stream.of(words(heading.name()).strip().split(" ", -1))
                .filter(word -> word.length() > 2)
                .toList();
        ToLongFunction<Integer> shared = input -> words.stream()
                .filter(word -> words(signals.get(input).name()).contains(" " + word + " "))
                .count();
        long most = inputs.stream().mapToLong(shared).max().orElse(0);
        List<Integer> best = inputs.stream()
                .filter(input -> shared.applyAsLong(input) == most)
                .toList();
        return most > 0 && best.size() == 1 ? OptionalInt.of(best.get(0)) : OptionalInt.empty();
    }

    /** As {@code --inputs} chooses, except that a letter or two must be a word of the name. */
    private OptionalInt partly(Heading heading) {
        if (heading.name().length() <= 2 || number(heading) >= 0) {
            return only(name -> words(name).contains(words(heading.name())));
        }
        return Stream.of(
                        heading.text(),
                        heading.name(),
                        heading.name().replaceAll("[_.]", " "),
                        words(heading.name()).strip())
                .flatMapToInt(this::chosenBy)
                .findFirst();
    }

    private IntStream chosenBy(String choice) {
        try {
            DMatrix gains = Channels.select(places, Options.NONE.with(Channels.INPUTS, choice))
                    .d(0);
            return gains.getNumCols() == 1 ? IntStream.of((int) gains.get(0, 0)) : IntStream.empty();
        } catch (RefusalException e) {
            return IntStream.empty();
        }
    }

    private static int number(Heading heading) {
        Matcher numbered = NUMBERED.matcher(heading.text());
        Matcher bare = NUMBERED.matcher(heading.name());
        return numbered.matches()
                ? Integer.parseInt(numbered.group(1))
                : bare.matches() ? Integer.parseInt(bare.group(1)) : -1;
    }

    private OptionalInt only(Predicate<String> fits) {
        int[] found = IntStream.range(0, signals.size())
                .filter(i -> !signals.get(i).name().isBlank()
                        && fits.test(signals.get(i).name()))
                .toArray();
        return found.length == 1 ? OptionalInt.of(found[0]) : OptionalInt.empty();
    }

    /** Returns the words in lower case between blanks, so that windSpeed, wind_speed and Wind speed are alike. */
    private static String words(String name) {
        String parted = name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ");
        return (" " + parted + " ").toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", " ");
    }
}

package org.perimor.core;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException.Kind;

/**
 * A setting that a method or a format declares once. The command line makes {@code --name} of it, and the wizards a
 * field.
 *
 * @param <T> {@link Boolean}, {@link Integer}, {@link Double} or {@link String}
 */
public final class Option<T> {
    private final String name;
    private final String description;
    private final Class<T> type;
    private final List<String> choices;
    private final Rule<T> rule;
    private final @Nullable T fallback;

    private record Rule<T>(Function<String, T> parser, Predicate<T> accepts, String expected) {}

    private Option(
            String name, String description, Class<T> type, List<String> choices, Rule<T> rule, @Nullable T fallback) {
        this.name = name;
        this.description = description;
        this.type = type;
        this.choices = choices;
        this.rule = rule;
        this.fallback = fallback;
    }

    /** Declares a switch that is off by default. */
    public static Option<Boolean> flag(String name, String description) {
        var rule = new Rule<Boolean>(Option::parseFlag, value -> true, "true or false");
        return new Option<>(name, description, Boolean.class, List.of(), rule, false);
    }

    /** Declares a whole number. */
    public static Option<Integer> integer(String name, String description) {
        var rule = new Rule<Integer>(Integer::valueOf, value -> true, "a whole number");
        return new Option<>(name, description, Integer.class, List.of(), rule, null);
    }

    /** Declares a finite number. */
    public static Option<Double> number(String name, String description) {
        var rule = new Rule<Double>(Double::valueOf, Double::isFinite, "a number");
        return new Option<>(name, description, Double.class, List.of(), rule, null);
    }

    /** Declares free text. */
    public static Option<String> text(String name, String description) {
        var rule = new Rule<String>(text -> text, value -> true, "text");
        return new Option<>(name, description, String.class, List.of(), rule, null);
    }

    /** Declares a choice between words, of which the first is the default. */
    public static Option<String> choice(String name, String description, String... choices) {
        List<String> words = List.of(choices);
        var rule = new Rule<String>(text -> text, words::contains, "one of " + String.join(", ", words));
        return new Option<>(name, description, String.class, words, rule, words.get(0));
    }

    /** Returns this option with a default value. */
    public Option<T> withDefault(T value) {
        return new Option<>(name, description, type, choices, rule, value);
    }

    /**
     * Returns this option with fewer values allowed.
     *
     * @param expected what the user should give, such as "a number above 0"
     */
    public Option<T> requiring(Predicate<T> accepts, String expected) {
        var stricter = new Rule<>(rule.parser(), rule.accepts().and(accepts), expected);
        return new Option<>(name, description, type, choices, stricter, fallback);
    }

    /** Returns the name, in lower case with hyphens and without the leading dashes. */
    public String name() {
        return name;
    }

    /** Returns a sentence for help texts and tooltips. */
    public String description() {
        return description;
    }

    /** Returns the type of the values. */
    public Class<T> type() {
        return type;
    }

    /** Returns the words to choose from, or an empty list if this is not a choice. */
    public List<String> choices() {
        return choices;
    }

    /** Returns the value that holds when none is given. */
    public Optional<T> defaultValue() {
        return Optional.ofNullable(fallback);
    }

    /** Reads a value as the user typed it, or refuses it. */
    public T parse(String text) {
        try {
            T value = rule.parser().apply(text.strip());
            if (rule.accepts().test(value)) {
                return value;
            }
        } catch (IllegalArgumentException e) {
            throw refusal(text).causedBy(e);
        }
        throw refusal(text);
    }

    private RefusalException refusal(String text) {
        return new RefusalException(Kind.ARGUMENT, "--%s takes %s, not '%s'.", name, rule.expected(), text);
    }

    private static Boolean parseFlag(String text) {
        return switch (text) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException(text);
        };
    }

    @Override
    public String toString() {
        return "--" + name;
    }
}

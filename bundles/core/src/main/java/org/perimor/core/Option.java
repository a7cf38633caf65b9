package org.perimor.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;

/**
 * A setting that a method or a format declares once. The command line makes {@code --name} of it, and the wizards a
 * field. A message refers to it as {@code --name} too, and a form shows the label in that place.
 *
 * @param <T> {@link Boolean}, {@link Integer}, {@link Double}, {@link String} or {@link Model}
 */
public final class Option<T> {
    /** Where a form puts an option, in this order. Later releases may add groups. Since 0.2. */
    public enum Group {
        /** What the operation is to do. */
        GENERAL,
        /** How a file is read, and which parts of it. */
        READING,
        /** How continuous time becomes steps. */
        DISCRETISATION,
        /** Tolerances and solvers, which few users change. */
        ADVANCED
    }

    private final String name;
    private final Class<T> type;
    private final Field field;
    private final Rule<T> rule;
    private final Scope scope;
    private final @Nullable T fallback;

    private record Field(String description, List<String> choices, String label, String unit, Group group) {}

    private record Rule<T>(Function<String, @Nullable T> parser, Predicate<T> accepts, String expected) {}

    private record Scope(Predicate<Model> test, String models) {}

    private Option(String name, Class<T> type, Field field, Rule<T> rule, Scope scope, @Nullable T fallback) {
        this.name = name;
        this.type = type;
        this.field = field;
        this.rule = rule;
        this.scope = scope;
        this.fallback = fallback;
    }

    private static <T> Option<T> of(
            String name,
            String description,
            Class<T> type,
            Function<String, @Nullable T> parser,
            String expected,
            String... choices) {
        String label = name.isEmpty()
                ? ""
                : Character.toUpperCase(name.charAt(0)) + name.substring(1).replace('-', ' ');
        var field = new Field(description, List.of(choices), label, "", Group.GENERAL);
        var rule = new Rule<T>(
                parser, value -> choices.length == 0 || field.choices().contains(value), expected);
        return new Option<>(name, type, field, rule, new Scope(model -> true, "any model"), null);
    }

    /** Declares a switch that is off by default. */
    public static Option<Boolean> flag(String name, String description) {
        Map<String, Boolean> words = Map.of("true", true, "false", false);
        return of(name, description, Boolean.class, words::get, "true or false").withDefault(false);
    }

    /** Declares a whole number. */
    public static Option<Integer> integer(String name, String description) {
        return of(name, description, Integer.class, TypedNumbers::parseInt, "a whole number");
    }

    /** Declares a finite number. */
    public static Option<Double> number(String name, String description) {
        return of(name, description, Double.class, TypedNumbers::parseDouble, "a number");
    }

    /** Declares free text. */
    public static Option<String> text(String name, String description) {
        return of(name, description, String.class, text -> text, "text");
    }

    /** Declares a choice between words, of which the first is the default. */
    public static Option<String> choice(String name, String description, String... choices) {
        String expected = "one of " + String.join(", ", choices);
        return of(name, description, String.class, text -> text, expected, choices)
                .withDefault(choices[0]);
    }

    /** Declares a further model, which the caller reads and gives by {@link Options#withModel}. Since 0.2. */
    public static Option<Model> model(String name, String description) {
        return of(name, description, Model.class, text -> null, "a model");
    }

    /** Returns this option with a default value. */
    public Option<T> withDefault(T value) {
        return new Option<>(name, type, field, rule, scope, value);
    }

    /**
     * Returns this option with fewer values allowed.
     *
     * @param expected what the user should give, such as "a number above 0"
     */
    public Option<T> requiring(Predicate<T> accepts, String expected) {
        var stricter = new Rule<>(rule.parser(), rule.accepts().and(accepts), expected);
        return new Option<>(name, type, field, stricter, scope, fallback);
    }

    /** Returns this option as a form is to show it. The unit is a symbol such as "s", or empty. Since 0.2. */
    public Option<T> labelled(String label, String unit, Group group) {
        return new Option<>(name, type, new Field(description(), choices(), label, unit, group), rule, scope, fallback);
    }

    /** Returns this option for some models alone, which are described as in "a descriptor model". Since 0.2. */
    public Option<T> onlyFor(Predicate<Model> test, String models) {
        return new Option<>(name, type, field, rule, new Scope(test, models), fallback);
    }

    /** Returns the name, in lower case with hyphens and without the leading dashes. */
    public String name() {
        return name;
    }

    /** Returns a sentence for help texts and tooltips. */
    public String description() {
        return field.description();
    }

    /** Returns what a form calls it: by default the name, as words. Since 0.2. */
    public String label() {
        return field.label();
    }

    /** Returns the unit of the values, or an empty text. Since 0.2. */
    public String unit() {
        return field.unit();
    }

    /** Returns where a form puts it. Since 0.2. */
    public Group group() {
        return field.group();
    }

    /** Returns whether it can have an effect on this model. Since 0.2. */
    public boolean appliesTo(Model model) {
        return scope.test().test(model);
    }

    /** Returns the type of the values. */
    public Class<T> type() {
        return type;
    }

    /** Returns the words to choose from, or an empty list if this is not a choice. */
    public List<String> choices() {
        return field.choices();
    }

    /** Returns the value that holds when none is given. */
    public Optional<T> defaultValue() {
        return Optional.ofNullable(fallback);
    }

    /** Reads a value as the user typed it, or refuses it. */
    public T parse(String text) {
        try {
            return accepted(rule.parser().apply(text.strip()), text);
        } catch (IllegalArgumentException e) {
            throw refusal(text).causedBy(e);
        }
    }

    T accepted(@Nullable Object value, String text) {
        return Optional.ofNullable(value)
                .filter(type::isInstance)
                .map(type::cast)
                .filter(rule.accepts())
                .orElseThrow(() -> refusal(text));
    }

    Note unused() {
        return Note.notice(this + " had no effect, since it is for " + scope.models() + ".");
    }

    private RefusalException refusal(String text) {
        return new RefusalException(Kind.ARGUMENT, "--%s takes %s, not '%s'.", name, rule.expected(), text);
    }

    @Override
    public String toString() {
        return "--" + name;
    }
}

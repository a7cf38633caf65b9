package org.perimor.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;

/** Immutable values for {@link Option}s, held by name. Two are equal if they give the same values, however typed. */
public final class Options {
    /** Leaves every option at its default. */
    public static final Options NONE = new Options(Map.of());

    private record Value(Option<?> option, String text, Object value) {}

    private final Map<String, Value> values;

    private Options(Map<String, Value> values) {
        this.values = values;
    }

    /** Returns these options with one more value, or refuses the value. */
    public <T> Options with(Option<T> option, T value) {
        return value instanceof Model
                ? with(new Value(option, "MODEL", option.accepted(value, "MODEL")))
                : withText(option, String.valueOf(value));
    }

    private Options with(Value value) {
        var more = new LinkedHashMap<>(values);
        more.put(value.option().name(), value);
        return new Options(more);
    }

    /** Returns these options with one more value as the user typed it, or refuses the value. */
    public Options withText(Option<?> option, String text) {
        return with(new Value(option, text.strip(), option.parse(text)));
    }

    /** Returns these options with a model, for which {@link #arguments} gives its source, such as a path. Since 0.2. */
    public Options withModel(Option<?> option, Model model, String source) {
        return with(new Value(option, source, option.accepted(model, source)));
    }

    /** Returns whether a value was given. */
    public boolean has(Option<?> option) {
        return values.containsKey(option.name());
    }

    /** Returns the given value, or else the default, if there is one. */
    public <T> Optional<T> find(Option<T> option) {
        Value given = values.get(option.name());
        if (given == null) {
            return option.defaultValue();
        }
        String text = given.text();
        return Optional.of(given.value() instanceof Model model ? option.accepted(model, text) : option.parse(text));
    }

    /** Returns the given value, or else the default, and refuses if there is neither. */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow(() -> new RefusalException(Kind.ARGUMENT, "Give a value for %s.", option));
    }

    /** Returns a notice for each value whose option does not {@linkplain Option#appliesTo apply}. Since 0.2. */
    public List<Note> unused(Model model) {
        return values.values().stream()
                .map(Value::option)
                .filter(option -> !option.appliesTo(model))
                .map(Option::unused)
                .toList();
    }

    /** Returns the command line arguments that give these values. */
    public List<String> arguments() {
        var arguments = new ArrayList<String>();
        for (Value value : values.values()) {
            if (value.option().type() != Boolean.class) {
                arguments.add(value.option().toString());
                arguments.add(value.text());
            } else if (value.text().equals("true")) {
                arguments.add(value.option().toString());
            }
        }
        return List.copyOf(arguments);
    }

    private Map<String, Object> byName() {
        return values.values().stream()
                .collect(Collectors.toMap(given -> given.option().name(), Value::value));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Options that && byName().equals(that.byName());
    }

    @Override
    public int hashCode() {
        return byName().hashCode();
    }

    @Override
    public String toString() {
        return String.join(" ", arguments());
    }
}

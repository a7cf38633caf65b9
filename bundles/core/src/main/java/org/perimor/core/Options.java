package org.perimor.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perimor.core.RefusalException.Kind;

/** Immutable values for {@link Option}s, held by name. */
public final class Options {
    /** Leaves every option at its default. */
    public static final Options NONE = new Options(Map.of());

    private record Value(Option<?> option, String text) {}

    private final Map<String, Value> values;

    private Options(Map<String, Value> values) {
        this.values = values;
    }

    /** Returns these options with one more value, or refuses the value. */
    public <T> Options with(Option<T> option, T value) {
        return withText(option, String.valueOf(value));
    }

    /** Returns these options with one more value as the user typed it, or refuses the value. */
    public Options withText(Option<?> option, String text) {
        option.parse(text);
        var more = new LinkedHashMap<>(values);
        more.put(option.name(), new Value(option, text.strip()));
        return new Options(Collections.unmodifiableMap(more));
    }

    /** Returns whether a value was given. */
    public boolean has(Option<?> option) {
        return values.containsKey(option.name());
    }

    /** Returns the given value, or else the default, if there is one. */
    public <T> Optional<T> find(Option<T> option) {
        Value given = values.get(option.name());
        return given == null ? option.defaultValue() : Optional.of(option.parse(given.text()));
    }

    /** Returns the given value, or else the default, and refuses if there is neither. */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow(() -> new RefusalException(Kind.ARGUMENT, "Give a value for %s.", option));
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

    @Override
    public String toString() {
        return String.join(" ", arguments());
    }
}

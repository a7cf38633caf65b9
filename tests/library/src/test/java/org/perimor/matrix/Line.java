package org.perimor.matrix;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A command with its options, of which a switch has the empty value.
 *
 * @param source the line whose result is the model, if that is not the specimen itself
 */
record Line(String command, Map<String, String> options, Optional<Line> source) {
    static Line of(String text) {
        String[] words = text.split(" ", 2);
        return new Line(words[0], Map.of(), Optional.empty()).with(words.length > 1 ? words[1] : "");
    }

    /** Returns this line with more options, as they are typed. They replace those of the same name. */
    Line with(String text) {
        var more = new LinkedHashMap<>(options);
        for (String option : text.isEmpty() ? new String[0] : text.split(" (?=--)")) {
            String[] words = option.split(" ", 2);
            more.put(words[0], words.length > 1 ? words[1] : "");
        }
        return new Line(command, more, source);
    }

    Line without(String... flags) {
        var fewer = new LinkedHashMap<>(options);
        for (String flag : flags) {
            fewer.remove(flag);
        }
        return new Line(command, fewer, source);
    }

    Line after(String text) {
        return new Line(command, options, Optional.of(of(text)));
    }

    boolean has(String flag) {
        return options.containsKey(flag);
    }

    String get(String flag, String fallback) {
        return options.getOrDefault(flag, fallback);
    }

    double number(String flag, double fallback) {
        return has(flag) ? Double.parseDouble(options.get(flag).replace("%", "")) : fallback;
    }

    @Override
    public String toString() {
        return command
                + options.entrySet().stream()
                        .map(option -> (" " + option.getKey() + " " + option.getValue()).stripTrailing())
                        .collect(Collectors.joining());
    }
}

package org.perimor.io.internal.variables;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;

/**
 * The value of {@code --map}.
 *
 * @param holder the struct that holds the model, or nothing
 * @param index what picks one struct of a list, or one step, as the 3 of <code>{3}</code>; or nothing
 * @param sources for some roles, the variables to join; none leaves the role out
 */
record Mapping(String holder, String index, Map<Role, List<String>> sources) {
    /** A comma that is not within an index. */
    private static final String SEPARATOR = ",(?![^{(]*[})])";

    private static final Map<String, Role> SHORT_NAMES = Map.of("period", Role.PERIOD_TIME, "dt", Role.STEP_TIME);

    static Mapping parse(String text) {
        String holder = "";
        String index = "";
        var sources = new EnumMap<Role, List<String>>(Role.class);
        for (String part : words(text.replaceAll("^'(.*)'$", "$1"), SEPARATOR)) {
            if (part.matches("[{(].+[})]") && index.isEmpty()) {
                index = part.substring(1, part.length() - 1);
                continue;
            }
            int equals = part.indexOf('=');
            if (equals < 0 && holder.isEmpty()) {
                holder = part;
                continue;
            }
            String left = part.substring(0, Math.max(equals, 0)).strip();
            Role role = Role.named(left)
                    .or(() -> Optional.ofNullable(SHORT_NAMES.get(left.toLowerCase(Locale.ROOT))))
                    .orElseThrow(() -> new RefusalException(
                            Kind.ARGUMENT,
                            "--map takes pairs such as A=AMat, not '%s'. On the left can stand %s.",
                            part,
                            Arrays.stream(Role.values()).map(Role::variable).collect(Collectors.joining(", "))));
            List<String> names = words(part.substring(equals + 1), "\\+");
            if (sources.put(role, names) != null) {
                throw new RefusalException(Kind.ARGUMENT, "--map names %s twice. Give it once.", role.variable());
            }
            if (names.size() > 1 && !EnumSet.of(Role.B, Role.C, Role.D).contains(role) && !role.isText()) {
                throw new RefusalException(
                        Kind.ARGUMENT, "--map joins variables for B, C, D and names only, not in '%s'.", part);
            }
        }
        return new Mapping(holder, index, sources);
    }

    /** Returns the variable that is named for the dynamics, which shows where the model lies and in what form. */
    Optional<String> anchor() {
        return Stream.of(Role.A, Role.DENOMINATOR, Role.POLES)
                .flatMap(role -> sources.getOrDefault(role, List.of()).stream())
                .findFirst();
    }

    /** Returns the option with a value, as it is typed in a shell. */
    static String option(String value) {
        return "--map " + (value.matches("[\\w.,=+-]*") ? value : "'" + value.replaceAll("\\p{C}", "?") + "'");
    }

    private static List<String> words(String text, String separator) {
        return Arrays.stream(text.split(separator, -1))
                .map(String::strip)
                .filter(word -> !word.isEmpty())
                .toList();
    }
}

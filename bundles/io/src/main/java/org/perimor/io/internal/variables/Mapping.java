package org.perimor.io.internal.variables;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;

/**
 * The value of {@code --map}.
 *
 * @param holder the struct that holds the model, or nothing
 * @param sources for some roles, the variables to join; none leaves the role out
 */
record Mapping(String holder, Map<Role, List<String>> sources) {
    static Mapping parse(String text) {
        String holder = "";
        var sources = new EnumMap<Role, List<String>>(Role.class);
        for (String part : words(text, ",")) {
            int equals = part.indexOf('=');
            if (equals < 0 && holder.isEmpty()) {
                holder = part;
                continue;
            }
            Role role = Role.named(part.substring(0, Math.max(equals, 0)).strip())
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
        return new Mapping(holder, sources);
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

package org.perimor.io.internal.variables;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.perimor.core.model.Model;
import org.perimor.io.mapping.Candidate;

/**
 * Finds what may be the C, D or E of a model that was read without it: a variable such as Cy or D_matrix, whose size
 * fits, and whose name does not tie it to another model or to other channels.
 */
final class UnreadMatrices {
    /** A name in which the letter of a matrix, for the %s, is a word of its own. */
    private static final String NAME =
            "%1$s(_.+|[a-z]{1,2}|\\p{Lu}\\p{Ll}+|sys|out|feed)|.*[_.\\p{Ll}-]%1$s|(?i:%1$s_?mat(rix)?)";

    private static final Map<Role, String> WORDS = Map.of(
            Role.C,
            "output_?mat(rix)?",
            Role.D,
            "feed_?(through|thru|forward)(_?mat(rix)?)?",
            Role.E,
            "mass_?mat(rix)?");

    private final ModelVariables variables;
    private final Inventory inventory;

    /** The names of the matrices that are read, and of those that are found here. */
    private final Set<String> taken = new HashSet<>();

    private final Map<Role, List<Candidate>> found = new EnumMap<>(Role.class);

    private UnreadMatrices(ModelVariables variables) {
        this.variables = variables;
        inventory = variables.inventory();
        Stream.of(Role.A, Role.B, Role.C).flatMap(this::names).forEach(taken::add);
    }

    /** Only the variables with fitting names are loaded. */
    static Map<Role, List<Candidate>> of(Model model, ModelVariables variables) {
        var unread = new UnreadMatrices(variables);
        int states = model.orders()[0];
        unread.find(Role.C, c -> c.columns() == states || (c.columns() == 1 && c.rows() == states));
        int outputs = unread.found.getOrDefault(Role.C, List.of()).stream()
                .mapToInt(c -> c.columns() == states ? c.rows() : 1)
                .findFirst()
                .orElse(model.outputs()[0]);
        unread.find(Role.D, d -> d.rows() == outputs && d.columns() == model.inputs()[0]);
        unread.find(Role.E, e -> e.rows() == states && e.columns() == states);
        return unread.found;
    }

    /** Returns the names under which a matrix is read, without paths and indices. */
    private Stream<String> names(Role role) {
        return variables.isMapped(role)
                ? variables.mappedNames(role).stream()
                        .map(name -> name.replaceFirst(".*\\.", "").replaceFirst("[{(].*", ""))
                : inventory.scope().spelling(role).stream();
    }

    private void find(Role role, Predicate<Candidate> fits) {
        if (variables.isMapped(role)) {
            return;
        }
        Stream<String> alike = variables.all(role).isEmpty()
                ? inventory.names().stream().filter(name -> isNamedLike(role, name) && !belongsElsewhere(role, name))
                : Stream.of();
        Stream.concat(role == Role.D ? feedthroughsOfChannels() : Stream.of(), alike)
                .filter(name -> !taken.contains(name) && !name.equalsIgnoreCase(role.variable()))
                .filter(name -> inventory.find(name).filter(fits).isPresent())
                .filter(name -> !(isZero(name) && variables.all(role).isEmpty()))
                .findFirst()
                .ifPresent(name -> {
                    taken.add(name);
                    found.put(role, inventory.find(name).stream().toList());
                });
    }

    /** Dmeas goes with Cmeas, and Du with Bu, even where there is a plain D. */
    private Stream<String> feedthroughsOfChannels() {
        return taken.stream()
                .sorted()
                .map(name -> name.replaceFirst("[BC]", "D"))
                .filter(inventory.names()::contains);
    }

    private static boolean isNamedLike(Role role, String name) {
        return name.matches(NAME.formatted(role.variable()) + "|(?i:" + WORDS.get(role) + ")")
                && !name.matches("[A-E][_-]?\\d+|Dt");
    }

    /** A Dd beside an Ad is of another model, and a Dw beside a Bw of other inputs. */
    private boolean belongsElsewhere(Role role, String name) {
        return Stream.of("A", "B", "C")
                .map(letter -> name.replaceFirst(role.variable(), letter))
                .anyMatch(other -> !other.equals(name) && inventory.names().contains(other) && !taken.contains(other));
    }

    private boolean isZero(String name) {
        return inventory
                .scope()
                .readable(name)
                .flatMap(Value::numbers)
                .filter(entries -> Arrays.stream(entries).allMatch(entry -> entry == 0))
                .isPresent();
    }
}

package org.perimor.io.internal.variables;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perimor.io.mapping.Candidate;

/**
 * Finds the variables that go with a state matrix: those whose names differ from its name in one letter, as
 * {@code B_rig} does from {@code A_rig}, and whose sizes fit.
 */
final class Siblings {
    /** The letters for A to E in the usual notations. */
    private static final List<List<String>> NOTATIONS = Stream.of(
                    "A B C D E", "a b c d e", "F G H J E", "F G H D E", "Phi Gamma C D E", "Phi Gamma H J E")
            .map(letters -> List.of(letters.split(" ")))
            .toList();

    /** What tells the parts of B and D apart: none, controls, disturbances and noise. */
    private static final List<String> INPUT_KINDS = List.of("", "u", "_u", "d", "_d", "w", "_w");

    private static final Pattern PERIOD = Pattern.compile("(?i)(t_?)?period(_?time)?|T_?(p|per|rev|rot)");

    private final Inventory variables;
    private final Candidate a;
    private final String before;
    private final String after;
    private final List<String> letters;
    private final Map<Role, List<Candidate>> found = new EnumMap<>(Role.class);

    private Siblings(Inventory variables, Candidate a, String before, String after, List<String> letters) {
        this.variables = variables;
        this.a = a;
        this.before = before;
        this.after = after;
        this.letters = letters;
    }

    /** Returns the largest set of variables in which this one is A. Only those with fitting names are loaded. */
    static Map<Role, List<Candidate>> of(String name, Inventory variables) {
        Map<Role, List<Candidate>> best = Map.of();
        for (List<String> letters : NOTATIONS) {
            String letter = letters.get(0);
            for (int at = name.indexOf(letter); at >= 0; at = name.indexOf(letter, at + 1)) {
                String before = name.substring(0, at);
                String after = name.substring(at + letter.length());
                Map<Role, List<Candidate>> set = variables
                        .find(name)
                        .filter(a -> a.rows() == a.columns())
                        .map(a -> new Siblings(variables, a, before, after, letters).collect())
                        .orElse(Map.of());
                best = set.size() > best.size() ? set : best;
            }
        }
        return best;
    }

    /** Returns a number whose name says that it is the period. */
    static Optional<Candidate> period(Inventory variables) {
        return variables.names().stream()
                .filter(PERIOD.asMatchPredicate())
                .flatMap(name -> variables.find(name).stream())
                .filter(Candidate::isScalar)
                .findFirst();
    }

    private Map<Role, List<Candidate>> collect() {
        found.put(Role.A, List.of(a));
        addInputs();
        sibling(Role.C, "")
                .filter(c -> c.columns() == a.rows() || isVector(c))
                .ifPresent(c -> found.put(Role.C, List.of(c)));
        sibling(Role.E, "")
                .filter(e -> e.rows() == a.rows() && e.columns() == a.rows())
                .ifPresent(e -> found.put(Role.E, List.of(e)));
        if (!(before + after).isEmpty()) {
            variables
                    .find(before + Role.STEP_TIME.variable() + after)
                    .filter(Candidate::isScalar)
                    .ifPresent(step -> found.put(Role.STEP_TIME, List.of(step)));
        }
        if (a.steps() > 1 && !found.containsKey(Role.STEP_TIME)) {
            period(variables).ifPresent(period -> found.put(Role.PERIOD_TIME, List.of(period)));
        }
        return found;
    }

    /** A Bd is a further input, unless there is an Ad to go with it, or D cannot be joined likewise. */
    private void addInputs() {
        List<String> kinds = INPUT_KINDS.stream()
                .filter(kind -> kind.isEmpty() || sibling(Role.A, kind).isEmpty())
                .filter(kind -> sibling(Role.B, kind)
                        .filter(b -> b.rows() == a.rows() || (kind.isEmpty() && isVector(b)))
                        .isPresent())
                .toList();
        int feedthroughs = siblings(Role.D, kinds).size();
        List<String> joined = feedthroughs == 0 || feedthroughs == kinds.size() ? kinds : kinds.subList(0, 1);
        List<Candidate> d = siblings(Role.D, feedthroughs == 0 ? List.of("") : joined);
        if (!joined.isEmpty()) {
            found.put(Role.B, siblings(Role.B, joined));
        }
        if (!d.isEmpty()) {
            found.put(Role.D, d);
        }
    }

    private boolean isVector(Candidate candidate) {
        return Math.min(candidate.rows(), candidate.columns()) == 1
                && Math.max(candidate.rows(), candidate.columns()) == a.rows();
    }

    private List<Candidate> siblings(Role role, List<String> kinds) {
        return kinds.stream().flatMap(kind -> sibling(role, kind).stream()).toList();
    }

    private Optional<Candidate> sibling(Role role, String kind) {
        return variables
                .find(before + letters.get("ABCDE".indexOf(role.variable())) + kind + after)
                .filter(other -> other.steps() == a.steps() || other.steps() == 1 || a.steps() == 1);
    }
}

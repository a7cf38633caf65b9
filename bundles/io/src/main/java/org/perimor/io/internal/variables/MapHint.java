package org.perimor.io.internal.variables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.RefusalException;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.mapping.Candidate;
import org.perimor.io.mapping.MapGuess;

/** Works out which variables of a file are likely to hold a model, and says so as a value of {@code --map}. */
final class MapHint {
    private static final int MOST_LISTED = 20;
    private static final int MOST_ALTERNATIVES = 4;

    /** A model before scalars, then the fuller set, the longer one, and the one with the plainer name. */
    private static final Comparator<Map<Role, List<Candidate>>> LIKELIEST_FIRST =
            Comparator.<Map<Role, List<Candidate>>, Boolean>comparing(
                            set -> stateMatrix(set).isScalar())
                    .thenComparingInt(set -> -set.size())
                    .thenComparingInt(set -> -stateMatrix(set).steps())
                    .thenComparingInt(set -> stateMatrix(set).name().length());

    private final Scope file;
    private final List<Candidate> candidates;
    private final List<Map<Role, List<Candidate>>> sets;

    private MapHint(Scope file, StepAxis axis) {
        this.file = file;
        var inventories = new ArrayList<>(List.of(new Inventory("", file, axis)));
        file.levels()
                .forEach(level -> level.forEach((path, scope) -> inventories.add(new Inventory(path, scope, axis))));
        candidates = inventories.stream()
                .flatMap(variables -> variables.all().stream())
                .toList();
        List<Map<Role, List<Candidate>>> named = inventories.stream()
                .flatMap(variables -> variables.names().stream().map(name -> Siblings.of(name, variables)))
                .filter(set -> set.containsKey(Role.B))
                .sorted(LIKELIEST_FIRST)
                .toList();
        sets = new ArrayList<>(named.isEmpty() ? bySizes().stream().toList() : named);
    }

    /** Loads every variable. Arrays may have their steps along the other axis if nothing fits along this one. */
    static MapHint of(Scope file, StepAxis axis) {
        var hint = new MapHint(file, axis);
        return hint.sets.isEmpty() && axis == StepAxis.FIRST ? new MapHint(file, StepAxis.LAST) : hint;
    }

    private static Candidate stateMatrix(Map<Role, List<Candidate>> set) {
        return Objects.requireNonNull(set.get(Role.A)).get(0);
    }

    /**
     * Where names share no pattern, sizes may tell: one largest square matrix, and one each that fits beside and below
     * it. Initials decide between variables of one size.
     */
    private Optional<Map<Role, List<Candidate>>> bySizes() {
        int n = where(square -> square.rows() == square.columns()).stream()
                .mapToInt(Candidate::rows)
                .max()
                .orElse(0);
        var set = new EnumMap<Role, List<Candidate>>(Role.class);
        set.put(Role.A, fitting(Role.A, a -> a.rows() == n && a.columns() == n));
        set.put(Role.B, fitting(Role.B, b -> b.rows() == n && b.columns() < n));
        set.put(Role.C, fitting(Role.C, c -> c.rows() < n && c.columns() == n));
        if (!set.values().stream().allMatch(fitting -> fitting.size() == 1)) {
            return Optional.empty();
        }
        int inputs = set.getOrDefault(Role.B, List.of()).get(0).columns();
        int outputs = set.getOrDefault(Role.C, List.of()).get(0).rows();
        List<Candidate> d =
                fitting(Role.D, other -> other.rows() == outputs && other.columns() == inputs && !other.isScalar());
        if (d.size() == 1) {
            set.put(Role.D, d);
        }
        List<Candidate> e = where(other -> other.rows() == n && other.columns() == n && hasInitial(other, Role.E));
        if (e.size() == 1 && !e.equals(set.get(Role.A))) {
            set.put(Role.E, e);
        }
        return Optional.of(set);
    }

    private List<Candidate> fitting(Role role, Predicate<Candidate> fits) {
        List<Candidate> all = where(fits);
        return all.size() == 1
                ? all
                : all.stream().filter(candidate -> hasInitial(candidate, role)).toList();
    }

    private static boolean hasInitial(Candidate candidate, Role role) {
        return candidate.name().startsWith(role.variable(), candidate.name().lastIndexOf('.') + 1);
    }

    /** Coefficients are no matrices of a model, whatever their size. */
    private List<Candidate> where(Predicate<Candidate> fits) {
        return candidates.stream()
                .filter(candidate -> !candidate.name().matches("(?i)(.*\\.)?(num(erator)?|den(ominator)?)"))
                .filter(fits)
                .toList();
    }

    /** Takes out the set that was tried, whose A has this name in the struct at that path. */
    MapHint without(String name, String path) {
        sets.removeIf(set -> stateMatrix(set).name().equalsIgnoreCase(path.isEmpty() ? name : path + "." + name));
        return this;
    }

    /** Returns whether the likely model is more than a few numbers. */
    boolean hasMatrices() {
        return !sets.isEmpty() && !stateMatrix(sets.get(0)).isScalar();
    }

    /** Returns a refusal that gives the reason and then the advice, and from which a dialog can get the guess. */
    RefusalException refusal(String reason) {
        return new MapGuess(candidates, sets.isEmpty() ? Map.of() : byName(sets.get(0)))
                .attachedTo(FileFaults.badFile("%s %s", reason, advice()));
    }

    String advice() {
        if (sets.isEmpty()) {
            return "The variables are " + listed() + ". Say which hold the model, as with --map A=name,B=name,C=name.";
        }
        String others = sets.stream()
                .skip(1)
                .limit(MOST_ALTERNATIVES)
                .map(set -> stateMatrix(set).label())
                .collect(Collectors.joining(", "));
        return "The model is likely to be " + labels(sets.get(0)) + ". To read it, give " + option(sets.get(0)) + "."
                + (others.isEmpty() ? "" : " A could also be " + others + ".");
    }

    /** Lists the largest variables first, since a workspace has many scalars. */
    private String listed() {
        var sizes = new HashMap<String, Candidate>();
        candidates.forEach(candidate -> sizes.put(candidate.name(), candidate));
        List<String> labels = Stream.concat(
                        candidates.stream()
                                .sorted(Comparator.comparingDouble(each -> -(double) each.rows() * each.columns()))
                                .map(Candidate::label),
                        file.struct().fields().keySet().stream().filter(name -> !sizes.containsKey(name)))
                .map(FileFaults::excerpt)
                .toList();
        return labels.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (labels.size() > MOST_LISTED ? " and " + (labels.size() - MOST_LISTED) + " more" : "");
    }

    static String labels(Map<Role, List<Candidate>> set) {
        return set.values().stream()
                .flatMap(List::stream)
                .map(candidate -> FileFaults.excerpt(candidate.label()))
                .collect(Collectors.joining(", "));
    }

    static String option(Map<Role, List<Candidate>> set) {
        return Mapping.option(MapGuess.argument(byName(set)));
    }

    private static Map<String, List<Candidate>> byName(Map<Role, List<Candidate>> set) {
        var named = new LinkedHashMap<String, List<Candidate>>();
        set.forEach((role, candidates) -> named.put(role.variable(), candidates));
        return Collections.unmodifiableMap(named);
    }
}

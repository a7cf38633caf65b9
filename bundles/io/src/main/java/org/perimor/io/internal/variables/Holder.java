package org.perimor.io.internal.variables;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;

/**
 * Where in a file the model lies: at its top, in a struct or an object, or in a list of those.
 *
 * @param path as {@code --map} takes it, and empty for the top
 */
record Holder(String path, Scope scope) {
    private static final int MOST_NAMED = 4;

    /** A list of structs has one for each step. */
    boolean isList() {
        return scope.list().isPresent();
    }

    boolean isTop() {
        return path.isEmpty();
    }

    /** Returns the option that confirms the transfer function here. */
    String optionForFunction() {
        Role role = scope.spelling(Role.DENOMINATOR).isPresent() ? Role.DENOMINATOR : Role.POLES;
        return Mapping.option(
                isTop() ? role.variable() + "=" + scope.spelling(role).orElse("name") : path);
    }

    /** Returns the holder that the mapping names, or else the one that has a model. */
    static Holder find(Scope file, Mapping mapping, Consumer<Note> notes) {
        Holder holder = mapping.holder().isEmpty() ? search(file, mapping, notes) : named(file, mapping.holder());
        if (mapping.index().isEmpty() || !holder.isList()) {
            return holder;
        }
        String path = holder.path + "{" + mapping.index() + "}";
        return of(path, Subscripts.pick(holder.scope.list().orElseThrow(), mapping.index(), path));
    }

    private static Holder named(Scope file, String path) {
        return of(path, file.require(path));
    }

    private static Holder of(String path, Value value) {
        if (value instanceof Value.Unconverted object) {
            throw object.refusal(path);
        }
        return new Holder(
                path,
                Scope.of(value)
                        .orElseThrow(() -> FileFaults.badFile(
                                "%s is %s, not a struct. To name a matrix, write %s.",
                                path, value.describe(), Mapping.option("A=" + path))));
    }

    /** Matrices come before transfer functions, and the top of the file before its structs. */
    private static Holder search(Scope file, Mapping mapping, Consumer<Note> notes) {
        var top = new Holder("", file);
        Optional<String> mapped = mapping.anchor();
        if (mapped.flatMap(file::find).isPresent() || (hasMatrices(file) && !hasStrays(file))) {
            return top;
        }
        Map<String, Scope> found = structs(file, Holder::hasMatrices);
        boolean hasFunction = hasTransferFunction(file);
        if (found.isEmpty() && !(hasMatrices(file) && fit(file))) {
            found = structs(file, Holder::hasTransferFunction);
        }
        if (found.size() > 1 && mapped.isEmpty()) {
            throw FileFaults.badFile(
                    "The file holds several models: %s. Choose one, as with %s.",
                    String.join(", ", found.keySet()),
                    Mapping.option(found.keySet().iterator().next()));
        }
        if (found.size() != 1) {
            return top;
        }
        String path = found.keySet().iterator().next();
        if (hasMatrices(file)) {
            notes.accept(Note.warning("The model was read from " + path + ". The variables A and B beside it do not"
                    + " look like the matrices of one; --map A=A reads them, and " + Mapping.option(path)
                    + " confirms the choice."));
        } else if (hasFunction) {
            notes.accept(Note.warning("The model was read from " + path + ", not from the transfer function in the"
                    + " variables beside it; " + top.optionForFunction() + " reads that, and " + Mapping.option(path)
                    + " confirms the choice."));
        }
        if (mapped.isEmpty()) {
            warnOfOthers(file, path, notes);
        }
        return new Holder(path, found.values().iterator().next());
    }

    /** The search prefers matrices, and what lies near the top. The plant may as well be the model that lost. */
    private static void warnOfOthers(Scope file, String path, Consumer<Note> notes) {
        String choice = "The model was read from " + path + "; " + Mapping.option(path) + " confirms that. ";
        List<String> others = file.levels()
                .flatMap(level -> level.entrySet().stream())
                .filter(other -> !(other.getKey() + ".").startsWith(path + "."))
                .filter(other -> hasMatrices(other.getValue()) || hasTransferFunction(other.getValue()))
                .map(Map.Entry::getKey)
                .limit(MOST_NAMED)
                .toList();
        if (!others.isEmpty()) {
            notes.accept(Note.warning(choice + "The file also has a model in " + String.join(", ", others) + ", which "
                    + Mapping.option(others.get(0)) + " reads."));
        }
        file.struct().fields().keySet().stream()
                .filter(name -> file.readable(name).orElse(null) instanceof Value.Unconverted)
                .limit(MOST_NAMED)
                .forEach(name -> notes.accept(Note.warning(choice + "The file also has a model in "
                        + FileFaults.excerpt(name) + ", which can be read once ss() has converted it.")));
    }

    static boolean hasMatrices(Scope scope) {
        return scope.has("A") && scope.has("B");
    }

    static boolean hasTransferFunction(Scope scope) {
        return Stream.of(List.of(Role.NUMERATOR, Role.DENOMINATOR), List.of(Role.ZEROS, Role.POLES, Role.GAIN))
                .anyMatch(roles ->
                        roles.stream().allMatch(role -> scope.spelling(role).isPresent()));
    }

    /** An area A and a width B are common in a workspace. */
    static boolean hasStrays(Scope file) {
        return !fit(file) || (isScalar(file, "A") && file.spelling("B").isPresent());
    }

    private static boolean isScalar(Scope scope, String name) {
        return shape(scope, name).filter(shape -> Limits.count(shape) == 1).isPresent();
    }

    /** Returns false if A and B are plain variables that cannot make a model. */
    static boolean fit(Scope scope) {
        Optional<Value> a = scope.spelling("A").flatMap(scope::readable);
        if (a.filter(value -> value instanceof Value.Text || value instanceof Value.Struct)
                .isPresent()) {
            return false;
        }
        return shape(scope, "A")
                .filter(shape -> shape.size() <= 2 && Limits.count(shape) > 1)
                .filter(shape -> shape.size() < 2 || !shape.get(0).equals(shape.get(1)))
                .isEmpty();
    }

    private static Optional<List<Integer>> shape(Scope scope, String name) {
        return scope.spelling(name).flatMap(scope::readable).flatMap(Value::arrayShape);
    }

    /** Searches level by level, and stops at the first that has a model. */
    private static Map<String, Scope> structs(Scope file, Predicate<Scope> isModel) {
        var found = new LinkedHashMap<String, Scope>();
        for (Iterator<Map<String, Scope>> levels = file.levels().iterator(); found.isEmpty() && levels.hasNext(); ) {
            found.putAll(levels.next());
            found.values().removeIf(isModel.negate());
        }
        return found;
    }
}

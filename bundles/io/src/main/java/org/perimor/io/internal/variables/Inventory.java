package org.perimor.io.internal.variables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.perimor.core.RefusalException;
import org.perimor.io.mapping.Candidate;

/**
 * The sizes of the variables in a scope, each of which is loaded when it is first asked for.
 *
 * @param path what stands before their names in {@code --map}: nothing, or a path that ends in a dot
 */
record Inventory(String path, Scope scope, StepAxis axis, Map<String, Optional<Candidate>> known) {
    Inventory(String path, Scope scope, StepAxis axis) {
        this(path.isEmpty() ? "" : path + ".", scope, axis, new HashMap<>());
    }

    Set<String> names() {
        return scope.struct().fields().keySet();
    }

    /** Returns the variable of exactly this name, if it holds real matrices with entries. */
    Optional<Candidate> find(String name) {
        return known.computeIfAbsent(name, unseen -> {
            try {
                return scope.struct().field(name).flatMap(value -> measured(path + name, value));
            } catch (RefusalException e) {
                return Optional.empty();
            }
        });
    }

    List<Candidate> all() {
        return names().stream().flatMap(name -> find(name).stream()).toList();
    }

    private Optional<Candidate> measured(String name, Value value) {
        if (value instanceof Value.Cells cells) {
            int steps = cells.items().size();
            return steps == 0 || !cells.isList()
                    ? Optional.empty()
                    : ofArray(name, cells.items().get(0))
                            .map(first -> new Candidate(name, first.rows(), first.columns(), steps));
        }
        return ofArray(name, value);
    }

    private Optional<Candidate> ofArray(String name, Value value) {
        if (value instanceof Value.Single single) {
            return Optional.of(new Candidate(
                    name, single.matrix().getNumRows(), single.matrix().getNumCols(), 1));
        }
        if (!(value instanceof Value.Numbers numbers) || numbers.count() == 0) {
            return Optional.empty();
        }
        List<Integer> shape = numbers.shape();
        return Optional.ofNullable(
                switch (shape.size()) {
                    case 0, 1 -> new Candidate(name, numbers.count(), 1, 1);
                    case 2 -> new Candidate(name, shape.get(0), shape.get(1), 1);
                    case 3 ->
                        axis == StepAxis.FIRST
                                ? new Candidate(name, shape.get(1), shape.get(2), shape.get(0))
                                : new Candidate(name, shape.get(0), shape.get(1), shape.get(2));
                    default -> null;
                });
    }
}

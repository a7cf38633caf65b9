package org.perimor.io.internal.variables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.perimor.io.internal.FileFaults;

/** Gives the variables that other tools write the names that Perimor reads. */
final class Layouts {
    private Layouts() {}

    static Value.Struct standard(Value.Struct file) {
        var scope = new Scope(file);
        if (Holder.hasMatrices(scope)) {
            return file;
        }
        var variables = new LinkedHashMap<>(file.fields());
        if (variables.containsKey("ABCD") && variables.containsKey("nx")) {
            addLinearisation(file, variables);
        } else if (variables.containsKey("Problem")) {
            addProblem(scope, variables);
        }
        return new Value.Struct(variables);
    }

    /** Modelica tools store [A, B; C, D], the number of states, and the names of states, inputs and outputs. */
    private static void addLinearisation(Value.Struct file, Map<String, Supplier<Value>> variables) {
        DMatrix system = StepMatrices.matrix(Role.A, file.field("ABCD").orElseThrow(), "BCD");
        int rows = system.getNumRows();
        int columns = system.getNumCols();
        double[] stated = file.field("nx").flatMap(Value::numbers).orElse(new double[0]);
        if (stated.length != 1
                || stated[0] != (int) stated[0]
                || stated[0] < 0
                || stated[0] > Math.min(rows, columns)) {
            throw FileFaults.damaged("nx is no number of states for an ABCD of " + rows + " by " + columns);
        }
        int n = (int) stated[0];
        variables.put("A", () -> block(system, 0, n, 0, n));
        variables.put("B", () -> block(system, 0, n, n, columns));
        variables.put("C", () -> block(system, n, rows, 0, n));
        variables.put("D", () -> block(system, n, rows, n, columns));
        if (file.field("xuyName").orElse(null) instanceof Value.Cells names) {
            variables.putIfAbsent(Role.STEP_TIME.variable(), () -> Value.Numbers.scalar(0));
            variables.put(Role.STATE_NAMES.variable(), () -> part(names, 0, n));
            variables.put(Role.INPUT_NAMES.variable(), () -> part(names, n, columns));
            variables.put(Role.OUTPUT_NAMES.variable(), () -> part(names, columns, Integer.MAX_VALUE));
        }
    }

    private static Value block(DMatrix matrix, int top, int bottom, int left, int right) {
        int rows = bottom - top;
        return new Value.Numbers(List.of(rows, right - left), i -> matrix.get(top + i % rows, left + i / rows));
    }

    private static Value part(Value.Cells names, int from, int to) {
        int end = Math.min(to, names.items().size());
        return Value.Cells.row(Math.max(0, end - from), i -> names.items().get(from + i));
    }

    /** The SuiteSparse collection stores its main matrix as Problem.A, and the others in Problem.aux. */
    private static void addProblem(Scope file, Map<String, Supplier<Value>> variables) {
        Optional<Scope> others = file.find("Problem.aux").flatMap(Scope::of);
        if (others.isEmpty()
                || !others.get().has("B")
                || others.get().has("A")
                || file.find("Problem.A").isEmpty()) {
            return;
        }
        if (others.get().spelling("M").isPresent()) {
            throw ModelAssembly.ofSecondOrder("Problem.aux.M");
        }
        variables.put("A", () -> file.require("Problem.A"));
        Stream.of("B", "C", "D", "E")
                .forEach(name -> others.get()
                        .spelling(name)
                        .ifPresent(spelling ->
                                variables.putIfAbsent(name, () -> others.get().require(spelling))));
    }
}

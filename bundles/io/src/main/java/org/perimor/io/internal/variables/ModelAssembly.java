package org.perimor.io.internal.variables;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.io.Reading;

/** Puts a model together from the variables of a file, and fills in what they leave out. */
public final class ModelAssembly {
    private final ModelVariables variables;
    private final StepAxis axis;
    private final Reading reading;

    private ModelAssembly(ModelVariables variables, StepAxis axis, Reading reading) {
        this.variables = variables;
        this.axis = axis;
        this.reading = reading;
    }

    /** Returns the model of a saved workspace, whose arrays have one page a step, among unrelated variables. */
    public static Model readWorkspace(Value.Struct file, Reading reading) {
        return new ModelAssembly(new ModelVariables(file, true, reading), StepAxis.LAST, reading).model();
    }

    public static Model read(Value.Struct file, StepAxis axis, Reading reading) {
        return new ModelAssembly(new ModelVariables(file, false, reading), axis, reading).model();
    }

    /** Returns the shapes of the variables for A to E that are arrays of two or three dimensions. */
    public static Map<Role, List<Integer>> shapes(Value.Struct file, Reading reading) {
        var variables = new ModelVariables(file, false, reading);
        var shapes = new EnumMap<Role, List<Integer>>(Role.class);
        for (Role role : EnumSet.range(Role.A, Role.E)) {
            for (Value value : variables.all(role)) {
                if (value instanceof Value.Other || value instanceof Value.Complex) {
                    // No way of reading makes a model of this.
                    return Map.of();
                }
                if (value instanceof Value.Numbers numbers
                        && List.of(2, 3).contains(numbers.shape().size())
                        && numbers.count() > 0) {
                    shapes.put(role, numbers.shape());
                }
            }
        }
        return shapes;
    }

    private Model model() {
        Model matrices = fitted(withMatrices().transientSteps(transientSteps()));
        ModelBuilder builder = matrices.toBuilder()
                .names(new Names(
                        signals(Role.INPUT_NAMES, Role.INPUT_UNITS, matrices.inputs()),
                        signals(Role.OUTPUT_NAMES, Role.OUTPUT_UNITS, matrices.outputs()),
                        signals(Role.STATE_NAMES, Role.STATE_UNITS, matrices.orders())));
        variables.texts(Role.HISTORY).forEach(builder::addHistory);
        var stated = new StatedTiming(
                variables.scalar(Role.STEP_TIME),
                variables.scalar(Role.PERIOD_TIME),
                variables.numbers(Role.SAMPLE_TIMES));
        return stated.applyTo(builder.build(), reading);
    }

    private Model fitted(ModelBuilder builder) {
        try {
            return builder.build();
        } catch (RefusalException e) {
            throw variables.withOrigin(e);
        }
    }

    private ModelBuilder withMatrices() {
        var matrices = new EnumMap<Role, List<DMatrix>>(Role.class);
        for (Role role : EnumSet.range(Role.A, Role.E)) {
            List<DMatrix> found = new StepMatrices(role, axis, reading.progress()).joined(variables.all(role));
            if (!found.isEmpty()) {
                matrices.put(role, found);
            } else if (role == Role.A || role == Role.B) {
                throw variables.lacks(role, axis);
            }
        }
        if (!matrices.containsKey(Role.C)) {
            reading.note(Note.notice("There is no C, so it was taken as B transposed; --map C=name names another."));
            matrices.put(
                    Role.C,
                    matrices.getOrDefault(Role.B, List.of()).stream()
                            .map(ModelAssembly::transposed)
                            .toList());
        }
        return new StepList(matrices).builder();
    }

    private static DMatrix transposed(DMatrix matrix) {
        return matrix instanceof DMatrixSparseCSC sparse
                ? CommonOps_DSCC.transpose(sparse, null, null)
                : CommonOps_DDRM.transpose((DMatrixRMaj) matrix, null);
    }

    private int transientSteps() {
        double count = variables.scalar(Role.TRANSIENT_STEPS).orElse(0);
        if (count != (int) count) {
            throw new RefusalException(
                    Kind.MODEL,
                    "h counts the steps before the periodic part, and is %s. If it is the time of a step, give --map"
                            + " h=,Ts=h; if it is no part of the model, --map h=.",
                    count);
        }
        return (int) count;
    }

    private List<Signal> signals(Role nameRole, Role unitRole, int[] counts) {
        List<String> names = fitting(nameRole, counts);
        List<String> units = fitting(unitRole, counts);
        return IntStream.range(0, Math.max(names.size(), units.size()))
                .mapToObj(i -> new Signal(names.isEmpty() ? "" : names.get(i), units.isEmpty() ? "" : units.get(i)))
                .toList();
    }

    /** Returns the texts of a role if there is one for each signal. */
    private List<String> fitting(Role role, int[] counts) {
        List<String> texts = variables.texts(role);
        if (Arrays.stream(counts).allMatch(count -> count == texts.size())) {
            return texts;
        }
        if (!texts.stream().allMatch(String::isEmpty)) {
            reading.note(Note.warning(role.variable() + " was left out, since its " + texts.size()
                    + " entries are not one for each signal."));
        }
        return List.of();
    }
}

package org.perimor.io.internal.variables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.variables.Value.Cells;
import org.perimor.io.internal.variables.Value.Numbers;
import org.perimor.io.internal.variables.Value.Single;

/** Takes a variable apart into its matrices: one for each step, or one for all steps. */
final class StepMatrices {
    private final Role role;
    private final StepAxis axis;
    private final Progress progress;

    StepMatrices(Role role, StepAxis axis, Progress progress) {
        this.role = role;
        this.axis = axis;
        this.progress = progress;
    }

    /** Returns the matrices of several variables, stacked for C and side by side otherwise. */
    List<DMatrix> joined(List<Value> variables) {
        List<DMatrix> joined = List.of();
        for (Value variable : variables) {
            joined = joined.isEmpty() ? of(variable) : join(joined, of(variable));
        }
        return joined;
    }

    private List<DMatrix> of(Value variable) {
        if (variable instanceof Cells cells) {
            if (!cells.isList()) {
                throw refusal(
                        role,
                        "%s is %s. Make it a row or a column, with one matrix a step; or read one model, with an"
                                + " index such as {1,2} after its name in --map.",
                        cells.describe());
            }
            return eachStep(
                    cells.items().size(), k -> matrix(role, cells.items().get(k), " at step " + k));
        }
        if (variable instanceof Numbers numbers && numbers.shape().size() > 2) {
            return pages(numbers);
        }
        return List.of(matrix(role, variable, ""));
    }

    private List<DMatrix> eachStep(int steps, IntFunction<DMatrix> matrix) {
        Limits.requireSteps(steps);
        var matrices = new ArrayList<DMatrix>(steps);
        for (int k = 0; k < steps; k++) {
            progress.checkCancelled();
            progress.report("Reading " + role.variable(), (double) k / steps);
            matrices.add(matrix.apply(k));
        }
        return matrices;
    }

    private List<DMatrix> pages(Numbers numbers) {
        List<Integer> shape = numbers.shape();
        if (shape.stream().skip(3).anyMatch(size -> size != 1)) {
            throw refusal(
                    role, "%s is %s. Give it three dimensions at most, with one page a step.", numbers.describe());
        }
        Limits.requireNumbers(numbers.count());
        if (axis == StepAxis.FIRST) {
            int steps = shape.get(0);
            return eachStep(steps, k -> dense(shape.get(1), shape.get(2), numbers, k, steps));
        }
        int rows = shape.get(0);
        int columns = shape.get(1);
        return eachStep(shape.get(2), k -> dense(rows, columns, numbers, k * rows * columns, 1));
    }

    /** Returns the one matrix that a value is. In a refusal, {@code where} follows the name of the role. */
    static DMatrix matrix(Role role, Value value, String where) {
        if (value instanceof Single single) {
            return single.matrix();
        }
        if (value instanceof Numbers numbers && numbers.shape().size() == 2) {
            return dense(numbers.shape().get(0), numbers.shape().get(1), numbers, 0, 1);
        }
        if (value instanceof Numbers numbers && numbers.shape().size() < 2) {
            int length = numbers.count();
            return role == Role.C ? dense(1, length, numbers, 0, 1) : dense(length, 1, numbers, 0, 1);
        }
        if (value instanceof Value.Complex) {
            throw refusal(
                    role,
                    "%s%s is complex, and Perimor takes real models only. Write it as a real model with twice the"
                            + " states.",
                    where);
        }
        throw refusal(
                role,
                "%s%s is %s, not a matrix. Name the right variable with --map %1$s=name.",
                where,
                value.describe());
    }

    private static DMatrixRMaj dense(int rows, int columns, Numbers numbers, int first, int stride) {
        Limits.requireNumbers(Math.max(Limits.count(rows, columns), Math.max(rows, columns)));
        var matrix = new DMatrixRMaj(rows, columns);
        IntToDoubleFunction entry = numbers.entry();
        for (int j = 0; j < columns && rows > 0; j++) {
            for (int i = 0; i < rows; i++) {
                matrix.unsafe_set(i, j, entry.applyAsDouble(first + stride * (i + j * rows)));
            }
        }
        return matrix;
    }

    private List<DMatrix> join(List<DMatrix> first, List<DMatrix> second) {
        int steps = Math.max(first.size(), second.size());
        if (first.size() != second.size() && Math.min(first.size(), second.size()) != 1) {
            throw refusal(
                    role,
                    "The parts of %s in --map have %d and %d steps. Give them the same number.",
                    first.size(),
                    second.size());
        }
        return eachStep(steps, k -> join(first.get(k % first.size()), second.get(k % second.size()), k));
    }

    private DMatrix join(DMatrix first, DMatrix second, int step) {
        boolean stacks = role == Role.C;
        if (stacks ? first.getNumCols() != second.getNumCols() : first.getNumRows() != second.getNumRows()) {
            throw refusal(
                    role,
                    "The parts of %s in --map differ in their %s at step %d. Join only matrices that fit.",
                    stacks ? "columns" : "rows",
                    step);
        }
        int top = stacks ? first.getNumRows() : 0;
        int left = stacks ? 0 : first.getNumCols();
        Limits.requireNumbers(Limits.count((long) top + second.getNumRows(), (long) left + second.getNumCols()));
        var joined = new DMatrixRMaj(top + second.getNumRows(), left + second.getNumCols());
        CommonOps_DDRM.insert(new DMatrixRMaj(first), joined, 0, 0);
        CommonOps_DDRM.insert(new DMatrixRMaj(second), joined, top, left);
        return joined;
    }

    /** The first place in the format is for the name of the matrix. */
    @SuppressWarnings("AnnotateFormatMethod")
    private static RefusalException refusal(Role role, String format, Object... more) {
        return new RefusalException(
                Kind.MODEL,
                format,
                Stream.concat(Stream.of(role.variable()), Stream.of(more)).toArray());
    }
}

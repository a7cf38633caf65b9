package org.perimor.io.internal.variables;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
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

/** Lines up the matrices of a file by step, with MATLAB's short forms: [] or 0 for a zero D, and [] for E = I. */
final class StepList {
    private final Map<Role, List<DMatrix>> matrices;
    private final Map<List<Integer>, DMatrix> zeros = new HashMap<>();
    private final Consumer<Note> notes;

    /** Each list has one matrix for each step, or one for all. A, B and C are there. */
    StepList(Map<Role, List<DMatrix>> matrices, Consumer<Note> notes) {
        this.matrices = matrices;
        this.notes = notes;
    }

    ModelBuilder builder() {
        int steps = steps();
        boolean hasE = hasE();
        ModelBuilder builder = Model.builder();
        for (int k = 0; k < steps; k++) {
            DMatrix a = at(Role.A, k).orElseThrow();
            DMatrix b = turned(Role.B, at(Role.B, k).orElseThrow(), a);
            DMatrix c = turned(Role.C, at(Role.C, k).orElseThrow(), a);
            b = isBlank(b) && a.getNumRows() > 0 ? zeros(a.getNumRows(), 0) : b;
            c = isBlank(c) && a.getNumCols() > 0 ? zeros(0, a.getNumCols()) : c;
            builder.addStep(a, b, c, feedthrough(k, c.getNumRows(), b.getNumCols()), hasE ? mass(k, a) : null);
        }
        return builder;
    }

    /** SciPy saves a vector as a row, and NumPy's text as a column, whichever the model needs. */
    private DMatrix turned(Role role, DMatrix matrix, DMatrix a) {
        int n = a.getNumRows();
        boolean isB = role == Role.B;
        if (n < 2
                || n != a.getNumCols()
                || matrix.getNumRows() != (isB ? 1 : n)
                || matrix.getNumCols() != (isB ? n : 1)) {
            return matrix;
        }
        notes.accept(Note.notice(
                isB
                        ? "B is a row, and was read as the column of one input."
                        : "C is a column, and was read as the row of one output."));
        return transposed(matrix);
    }

    static DMatrix transposed(DMatrix matrix) {
        return matrix instanceof DMatrixSparseCSC sparse
                ? CommonOps_DSCC.transpose(sparse, null, null)
                : CommonOps_DDRM.transpose((DMatrixRMaj) matrix, null);
    }

    int steps() {
        Map.Entry<Role, List<DMatrix>> longest = Collections.max(
                matrices.entrySet(),
                Comparator.comparingInt(entry -> entry.getValue().size()));
        int steps = longest.getValue().size();
        matrices.forEach((role, list) -> {
            if (list.size() != steps && list.size() != 1) {
                throw new RefusalException(
                        Kind.MODEL,
                        "%s has %d steps, but %s has %d. Give each a matrix for every step, or one for all steps.",
                        role.variable(),
                        list.size(),
                        longest.getKey().variable(),
                        steps);
            }
        });
        return steps;
    }

    private boolean hasE() {
        List<DMatrix> masses = matrices.getOrDefault(Role.E, List.of());
        return !masses.stream().allMatch(StepList::isBlank)
                || (!masses.isEmpty()
                        && matrices.getOrDefault(Role.A, List.of()).stream().allMatch(StepList::isBlank));
    }

    private Optional<DMatrix> at(Role role, int step) {
        return Optional.ofNullable(matrices.get(role)).map(list -> list.get(step % list.size()));
    }

    private DMatrix feedthrough(int step, int outputs, int inputs) {
        return at(Role.D, step)
                .filter(d -> (d.getNumRows() == outputs && d.getNumCols() == inputs) || !(isBlank(d) || isZero(d)))
                .orElseGet(() -> zeros(outputs, inputs));
    }

    private DMatrix mass(int step, DMatrix a) {
        DMatrix e = at(Role.E, step).orElseThrow();
        if (!isBlank(e) || a.getNumRows() == 0) {
            return e;
        }
        return a instanceof DMatrixSparseCSC
                ? CommonOps_DSCC.identity(a.getNumRows())
                : CommonOps_DDRM.identity(a.getNumRows());
    }

    /** Steps of equal sizes share one zero matrix, which is sparse if it is large. */
    private DMatrix zeros(int rows, int columns) {
        return zeros.computeIfAbsent(
                List.of(rows, columns),
                size -> (long) rows * columns > 1 << 20
                        ? new DMatrixSparseCSC(rows, columns)
                        : new DMatrixRMaj(rows, columns));
    }

    private static boolean isBlank(DMatrix matrix) {
        return matrix.getNumRows() == 0 && matrix.getNumCols() == 0;
    }

    private static boolean isZero(DMatrix matrix) {
        return matrix.getNumRows() == 1 && matrix.getNumCols() == 1 && matrix.get(0, 0) == 0;
    }
}

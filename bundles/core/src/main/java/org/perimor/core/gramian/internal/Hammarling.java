package org.perimor.core.gramian.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.schur.PeriodicSylvester;
import org.perimor.core.linalg.internal.schur.SchurForm;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * The careful route to the Gramian factors of a stable discrete periodic system, which forms no long product. It solves
 * {@code U_k' U_k = A_k' U_{k+1}' U_{k+1} A_k + C_k' C_k} on the extended periodic Schur form, and the same equation of
 * the dual system.
 *
 * <p>Each diagonal block gives one or two rows of every {@code U_k} by a periodic Sylvester equation, and leaves an
 * equation of the same kind for the rest. Cost: {@code O(K n^3)}. Source: Varga (1999), section 5.
 */
public final class Hammarling {

    private final SchurForm form;
    private final int period;
    private final List<Matrix> triangles;
    /** The {@code C_k} of the equation that is left, with a column for each state that is left. */
    private final Matrix[] outputs;

    private Hammarling(SchurForm form, List<Matrix> c) {
        this.form = form;
        period = form.period();
        triangles =
                form.bases().stream().map(z -> Matrix.zeros(z.rows(), z.rows())).toList();
        outputs = new Matrix[period];
        Arrays.setAll(outputs, k -> Qr.triangle(c.get(k).times(form.bases().get(k))));
    }

    public static GramianFactors factors(Realization system, Work work) {
        Realization dual = system.dual();
        SchurForm form = formOf(system, work);
        requireStable(form);
        List<List<Matrix>> both = Parallel.map(
                2,
                side -> side == 0
                        ? solve(system, form, work)
                        : solve(dual, form.isSquare() ? form.transposed() : formOf(dual, work), work));
        var reachability = new ArrayList<>(both.get(1));
        Collections.reverse(reachability.subList(1, reachability.size()));
        return new GramianFactors(reachability, both.get(0));
    }

    private static SchurForm formOf(Realization system, Work work) {
        return SchurForm.of(system.transitions(), work);
    }

    private static void requireStable(SchurForm form) {
        if (!form.multipliers().stream().allMatch(multiplier -> multiplier.modulus() < 1)) {
            throw DiagonalBlock.notStable();
        }
    }

    private static List<Matrix> solve(Realization system, SchurForm form, Work work) {
        var recursion =
                new Hammarling(form, system.steps().stream().map(Step::c).toList());
        int widest = system.maxOrder();
        for (int first = 0; first < widest; first += form.blockSize(first)) {
            work.report("Gramian factors", (double) first / widest);
            recursion.findRows(first, first + form.blockSize(first));
        }
        return Parallel.map(
                system.length(),
                k -> Factors.compress(Failures.requireFinite(
                        recursion.triangles.get(k).timesTranspose(form.bases().get(k)))));
    }

    /**
     * With {@code [U11+ A11; C1] = Q [U11; 0]}, where + marks the next step, the same {@code Q} gives
     * {@code [U11+ A12 + U12+ A22; C2] = Q [U12; C2 new]}. Its first rows are the Sylvester equation for {@code U12}.
     */
    private void findRows(int first, int end) {
        int size = end - first;
        var block = new DiagonalBlock(
                each(k -> padded(form.factors().get(k), first, end, first, end)),
                each(k -> padded(outputs[k], 0, outputs[k].rows(), 0, size)));
        List<Matrix> known = each(k -> {
            Matrix t = form.factors().get(k);
            int columns = Math.max(0, t.columns() - end);
            return block.factor(next(k))
                    .times(padded(t, first, end, end, end + columns))
                    .above(padded(outputs[k], 0, outputs[k].rows(), size, size + columns));
        });
        var sylvester = new PeriodicSylvester(form.factors(), form::blockSize, end);
        List<Matrix> rows = sylvester.solve(
                Collections.nCopies(period, Matrix.identity(size)),
                each(k -> block.rotation(k).block(0, size, 0, size).transposed()),
                each(k -> block.rotation(k).columnRange(0, size).transposeTimes(known.get(k))));
        for (int k = 0; k < period; k++) {
            Matrix stacked = known.get(k);
            stacked.rowRange(0, size)
                    .plus(sylvester.timesTrailing(rows.get(next(k)), k))
                    .copyInto(stacked, 0, 0);
            outputs[k] = block.rotation(k).columnRange(size, stacked.rows()).transposeTimes(stacked);
            if (first < triangles.get(k).rows()) {
                block.factor(k).beside(rows.get(k)).copyInto(triangles.get(k), first, first);
            }
        }
    }

    /** Returns a block that lies either within the matrix or outside it, where all is zero. */
    private static Matrix padded(Matrix a, int firstRow, int endRow, int firstColumn, int endColumn) {
        return endRow <= a.rows() && endColumn <= a.columns()
                ? a.block(firstRow, endRow, firstColumn, endColumn)
                : Matrix.zeros(endRow - firstRow, endColumn - firstColumn);
    }

    private List<Matrix> each(IntFunction<Matrix> atStep) {
        return IntStream.range(0, period).mapToObj(atStep).toList();
    }

    private int next(int k) {
        return (k + 1) % period;
    }
}

package org.perimor.core.gramian.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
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
    private static final double LARGEST_RESIDUAL = 1e-10;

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
        int period = system.period();
        List<Matrix> a = system.steps().stream().map(Step::a).toList();
        List<Matrix> c = system.steps().stream().map(Step::c).toList();
        List<Matrix> dualA = reversed(system, Step::a);
        SchurForm form = SchurForm.of(a, work);
        requireStable(form);
        List<List<Matrix>> both = Parallel.map(
                2,
                side -> side == 0
                        ? solve(a, c, form, work)
                        : solve(
                                dualA,
                                reversed(system, Step::b),
                                form.isSquare() ? form.transposed() : SchurForm.of(dualA, work),
                                work));
        List<Matrix> reachability = IntStream.range(0, period)
                .mapToObj(k -> both.get(1).get((period - k) % period))
                .toList();
        return new GramianFactors(reachability, both.get(0));
    }

    /** Returns the transposes of one matrix of each step, from the last step to the first. */
    private static List<Matrix> reversed(Realization system, Function<Step, Matrix> matrix) {
        return IntStream.range(0, system.length())
                .mapToObj(
                        j -> matrix.apply(system.step(system.length() - 1 - j)).transposed())
                .toList();
    }

    private static void requireStable(SchurForm form) {
        if (!form.multipliers().stream().allMatch(multiplier -> multiplier.modulus() < 1)) {
            throw DiagonalBlock.notStable();
        }
    }

    private static List<Matrix> solve(List<Matrix> a, List<Matrix> c, SchurForm form, Work work) {
        var recursion = new Hammarling(form, c);
        int widest = a.stream().mapToInt(Matrix::columns).max().orElseThrow();
        for (int first = 0; first < widest; first += form.blockSize(first)) {
            work.report("Gramian factors", (double) first / widest);
            recursion.findRows(first, first + form.blockSize(first));
        }
        List<Matrix> factors = Parallel.map(
                a.size(),
                k -> Factors.compress(Failures.requireFinite(
                        recursion.triangles.get(k).timesTranspose(form.bases().get(k)))));
        check(a, c, factors, work);
        return factors;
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

    /** Puts the factors back into the equation of every step. */
    private static void check(List<Matrix> a, List<Matrix> c, List<Matrix> factors, Work work) {
        List<Double> residuals = Parallel.map(a.size(), k -> {
            Matrix next = factors.get((k + 1) % a.size());
            double unit = 1 / (next.norm() * a.get(k).norm() + c.get(k).norm() + Double.MIN_NORMAL);
            Matrix left = factors.get(k).scaled(unit);
            Matrix right = next.times(a.get(k)).above(c.get(k)).scaled(unit);
            return left.transposeTimes(left).minus(right.transposeTimes(right)).norm();
        });
        double largest = Collections.max(residuals);
        if (!(largest <= LARGEST_RESIDUAL)) {
            work.warn(
                    "The Gramians meet their equation only to a relative %.1e, so the Hankel singular values and the"
                            + " bounds may be inaccurate.",
                    largest);
        }
    }
}

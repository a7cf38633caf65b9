package org.perimor.core.analysis.internal;

import org.jspecify.annotations.Nullable;
import org.perimor.core.linalg.internal.Hessenberg;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.Resolvent;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.sparse.SparseLu;
import org.perimor.core.model.internal.StoredStep;

/**
 * {@code d + c (z E - A)^-1 b} for one input and one output. A complex vector is a matrix of two columns.
 *
 * <p>Method: elimination on the real form of {@code z E - A}, dense or sparse. That costs {@code n^3} at each point, so
 * a large dense {@code A} without {@code E} is brought to Hessenberg form once, and a point costs
 * {@code n^2}.
 */
public final class ChannelSolver {
    /** Up to this order, some hundred dense eliminations take about a second. */
    private static final int LARGEST_DIRECT = 150;

    private final Operator a;
    private final Operator e;
    private final Matrix b;
    private final Matrix c;
    private final double d;
    private final @Nullable Hessenberg form;

    public ChannelSolver(StoredStep step, int input, int output) {
        int order = step.a().rows();
        a = order > LARGEST_DIRECT ? step.a() : step.a().dense();
        e = step.e() == null ? SparseMatrix.identity(order) : step.e();
        b = Matrix.of(order, 1, (row, column) -> step.b().get(row, input));
        c = Matrix.of(1, order, (row, column) -> step.c().get(output, column));
        d = step.d().get(output, input);
        form = order > LARGEST_DIRECT && step.e() == null && a instanceof Matrix dense ? Hessenberg.of(dense) : null;
    }

    /** Returns the real and the imaginary part at a point {@code z}, as a row. */
    public Matrix at(double real, double imaginary) {
        return c.times(states(real, imaginary)).plus(Matrix.ofRows(new double[] {d, 0}));
    }

    private Matrix states(double real, double imaginary) {
        int order = b.rows();
        Matrix zero = Matrix.zeros(order, 1);
        if (form != null) {
            return form.q()
                    .times(new Resolvent(form.h(), real, imaginary)
                            .solve(form.q().transposeTimes(b).beside(zero)));
        }
        Matrix stacked;
        if (a instanceof SparseMatrix sparse) {
            SparseMatrix none = SparseMatrix.zeros(order, order);
            SparseMatrix mass = SparseMatrix.of(e);
            SparseMatrix diagonal = none.plus(real, mass).plus(-1, sparse);
            stacked = SparseLu.of(diagonal.beside(none.plus(-imaginary, mass))
                            .above(none.plus(imaginary, mass).beside(diagonal)))
                    .map(lu -> lu.solve(b.above(zero)))
                    .orElseGet(() -> Matrix.of(2 * order, 1, (row, column) -> Double.NaN));
        } else {
            Matrix diagonal = e.dense().scaled(real).minus(a.dense());
            Matrix turn = e.dense().scaled(imaginary);
            stacked = Lu.of(diagonal.beside(turn.scaled(-1)).above(turn.beside(diagonal)))
                    .solve(b.above(zero));
        }
        return stacked.rowRange(0, order).beside(stacked.rowRange(order, 2 * order));
    }
}

package org.perimor.core.linalg.internal.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.Vectors;

/** EJML's LU decomposition of a sparse {@code A}, after scaling and ordering. Solves may run on many threads. */
public final class SparseLu {
    /** A scaled matrix whose inverse magnifies a vector by more than this is singular to working precision. */
    private static final double MOST_GROWTH = 0.01 / Matrix.EPSILON;

    private final DMatrixSparseCSC lower;
    private final DMatrixSparseCSC upper;
    private final Side rows;
    private final Side columns;

    /** Index {@code i} of {@code A} is scaled by {@code scales[i]} and moves to {@code places[i]}. */
    private record Side(int[] places, double[] scales) {
        double[] enter(Matrix b, int column) {
            var x = new double[places.length];
            for (int i = 0; i < x.length; i++) {
                x[places[i]] = scales[i] * b.get(i, column);
            }
            return x;
        }

        void leave(double[] x, Matrix result, int column) {
            for (int i = 0; i < x.length; i++) {
                result.data()[i + column * x.length] = scales[i] * x[places[i]];
            }
        }
    }

    private SparseLu(DMatrixSparseCSC lower, DMatrixSparseCSC upper, Side rows, Side columns) {
        this.lower = lower;
        this.upper = upper;
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns the decomposition, or nothing if the matrix is not square or is singular to working precision. */
    public static Optional<SparseLu> of(SparseMatrix a) {
        return a.rows() == a.columns()
                ? new SparsePencil(a, SparseMatrix.zeros(a.rows(), a.rows())).factor(0)
                : Optional.empty();
    }

    static Optional<SparseLu> of(SparseMatrix a, double[] rowScales, int[] order) {
        int n = order.length;
        int[] places = MinimumDegree.places(order);
        var largest = new double[n];
        a.forEach((i, j, value) -> largest[j] = Math.max(largest[j], Math.abs(rowScales[i] * value)));
        if (Arrays.stream(largest).anyMatch(value -> !(value > 0 && Double.isFinite(value)))) {
            return Optional.empty();
        }
        double[] columnScales = Arrays.stream(largest).map(value -> 1 / value).toArray();
        var entries = new DMatrixSparseTriplet(n, n, a.nonzeros());
        a.forEach((i, j, value) -> entries.addItem(places[i], places[j], rowScales[i] * value * columnScales[j]));
        var lu = new LuUpLooking_DSCC(null);
        if (!lu.decompose(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null))) {
            return Optional.empty();
        }
        int[] pivoted = Arrays.stream(places).map(place -> lu.getPinv()[place]).toArray();
        return Optional.of(new SparseLu(
                        lu.getL(), lu.getU(), new Side(pivoted, rowScales), new Side(places, columnScales)))
                .filter(SparseLu::isRegular);
    }

    /** Two steps of inverse iteration from a random vector find a tiny singular value. */
    private boolean isRegular() {
        double[] x = new Random(1).doubles(upper.numCols, -1, 1).toArray();
        substitute(x);
        double before = Vectors.norm(x, 0, x.length);
        substituteTransposed(x);
        return Double.isFinite(before) && Vectors.norm(x, 0, x.length) <= MOST_GROWTH * before;
    }

    /** Returns the nonzeros of both factors, which is what a solve costs. */
    public long nonzeros() {
        return (long) lower.nz_length + upper.nz_length;
    }

    /** Returns {@code A^-1 b}. */
    public Matrix solve(Matrix b) {
        return solve(b, rows, this::substitute, columns);
    }

    /** Returns {@code A'^-1 b}. */
    public Matrix solveTransposed(Matrix b) {
        return solve(b, columns, this::substituteTransposed, rows);
    }

    private Matrix solve(Matrix b, Side in, Consumer<double[]> substitution, Side out) {
        Matrix result = Matrix.zeros(b.rows(), b.columns());
        SparseMatrix.forEachColumn(b.columns(), nonzeros(), column -> {
            double[] x = in.enter(b, column);
            substitution.accept(x);
            out.leave(x, result, column);
        });
        return result;
    }

    private void substitute(double[] x) {
        TriangularSolver_DSCC.solveL(lower, x);
        TriangularSolver_DSCC.solveU(upper, x);
    }

    /** EJML has no solve with {@code U'}. The diagonal entry is the last of its column. */
    private void substituteTransposed(double[] x) {
        for (int column = 0; column < x.length; column++) {
            int diagonal = upper.col_idx[column + 1] - 1;
            double sum = x[column];
            for (int at = upper.col_idx[column]; at < diagonal; at++) {
                sum -= upper.nz_values[at] * x[upper.nz_rows[at]];
            }
            x[column] = sum / upper.nz_values[diagonal];
        }
        TriangularSolver_DSCC.solveTranL(lower, x);
    }
}

package org.perimor.core.linalg.internal;

import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;

/** An immutable matrix, dense or sparse, as far as it can be used without knowing which. */
public sealed interface Operator permits Matrix, SparseMatrix {
    /** Copies an EJML matrix, which stays sparse if it is. */
    static Operator copyOf(DMatrix source) {
        return source instanceof DMatrixSparse sparse ? SparseMatrix.copyOf(sparse) : Matrix.copyOf(source);
    }

    int rows();

    int columns();

    double get(int row, int column);

    /** Returns {@code this x}. */
    Matrix times(Matrix x);

    /** Returns {@code this' x}. */
    Matrix transposeTimes(Matrix x);

    boolean isFinite();

    Matrix dense();

    /** Returns a copy. */
    DMatrix toEjml();

    /** Returns {@code diag(rowFactors) this diag(columnFactors)}. */
    Operator scaled(double[] rowFactors, double[] columnFactors);

    /** Adds {@code a_ij^2 columnWeights_j} to each row's sum, and {@code a_ij^2 rowWeights_i} to each column's. */
    void addSquares(
            double[] rowWeights, double[] columnWeights, double[] rowSums, double[] columnSums, boolean skipsDiagonal);
}

package org.perimor.core.model.internal;

import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;

/** The matrices of one step as a model holds them, each dense or sparse. A missing {@code E} is the identity. */
public record StoredStep(
        Operator a,
        Operator b,
        Operator c,
        Operator d,
        @Nullable Operator e) {
    private static final long MOST_DENSE_ZEROS = 1 << 20;

    public static StoredStep of(Step step) {
        return new StoredStep(step.a(), step.b(), step.c(), step.d(), null);
    }

    /** Returns a zero matrix, which is sparse if it is large. */
    public static Operator zeros(int rows, int columns) {
        return (long) rows * columns <= MOST_DENSE_ZEROS
                ? Matrix.zeros(rows, columns)
                : SparseMatrix.wrap(new DMatrixSparseCSC(rows, columns));
    }

    public Operator eOrIdentity() {
        return e == null ? SparseMatrix.identity(a.rows()) : e;
    }

    /** Returns {@code A}, {@code B}, {@code C} and {@code D} as dense matrices. */
    public Step dense() {
        return new Step(a.dense(), b.dense(), c.dense(), d.dense());
    }
}

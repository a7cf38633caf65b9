package org.perimor.core.bound.internal.timevarying;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Triangular;
import org.perimor.core.linalg.internal.Vectors;

/**
 * The equation {@code sym(sum_t U_t S V_t') = sym(R)} for a symmetric {@code S}, whose terms together are a positive
 * definite operator. The unknowns are the weights of {@code E_ij = e_i e_j' + e_j e_i'} for {@code i <= j}.
 */
final class SymmetricEquation {
    /** Raises the diagonal by rounding, since an interior-point method ends on a nearly singular equation. */
    private static final double SHIFT = 64 * Matrix.EPSILON;

    private final int order;
    private final int unknowns;
    private final Matrix coefficients;

    SymmetricEquation(int order) {
        this.order = order;
        unknowns = index(0, order);
        coefficients = Matrix.zeros(unknowns, unknowns);
    }

    /** Adds the term {@code U S V'}. */
    void add(Matrix u, Matrix v) {
        double[] entries = coefficients.data();
        int at = 0;
        for (int l = 0; l < order; l++) {
            for (int k = 0; k <= l; k++) {
                for (int j = 0; j < order; j++, at += j) {
                    Vectors.add(v.get(j, l), u.data(), k * order, entries, at, j + 1);
                    Vectors.add(v.get(j, k), u.data(), l * order, entries, at, j + 1);
                    Vectors.add(u.get(j, k), v.data(), l * order, entries, at, j + 1);
                    Vectors.add(u.get(j, l), v.data(), k * order, entries, at, j + 1);
                }
            }
        }
    }

    /** Returns the map from {@code R} to {@code S}, or nothing if rounding has made the operator indefinite. */
    Optional<UnaryOperator<Matrix>> factor() {
        for (int at = 0; at < unknowns; at++) {
            coefficients.data()[at + at * unknowns] *= 1 + SHIFT;
        }
        return Triangular.cholesky(coefficients).map(r -> right -> solve(r, right));
    }

    private Matrix solve(Matrix r, Matrix right) {
        var packed = new double[unknowns];
        for (int j = 0; j < order; j++) {
            for (int i = 0; i <= j; i++) {
                packed[index(i, j)] = right.get(i, j) + right.get(j, i);
            }
        }
        Matrix weights = Triangular.solve(r, Triangular.solveTransposed(r, Matrix.wrap(unknowns, 1, packed)));
        return Matrix.of(
                order, order, (i, j) -> (i == j ? 2 : 1) * weights.get(index(Math.min(i, j), Math.max(i, j)), 0));
    }

    private static int index(int i, int j) {
        return i + j * (j + 1) / 2;
    }
}

package org.perimor.core.linalg.internal;

import java.util.List;

/**
 * Scales the states of a cyclic product by powers of two, until each state's row in one factor is about as long as its
 * column in the next. No eigenvalue changes, and rounding errors no longer depend on the units.
 *
 * <p>Cost: {@code O(K n^2)} a sweep. Source: Parlett and Reinsch (1969), with Euclidean norms.
 */
public final class CyclicScaling {
    private static final int MOST_SWEEPS = 50;

    private CyclicScaling() {}

    /** Returns {@code D_{k+1}^-1 A_k D_k}. */
    public static List<Matrix> of(List<Matrix> factors) {
        List<Matrix> scaled = factors.stream().map(Matrix::copy).toList();
        boolean changed = true;
        for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
            changed = false;
            for (int k = 0; k < scaled.size(); k++) {
                Matrix into = scaled.get(Math.floorMod(k - 1, scaled.size()));
                for (int state = 0; state < into.rows(); state++) {
                    changed |= scale(into, scaled.get(k), state);
                }
            }
        }
        return scaled;
    }

    private static boolean scale(Matrix into, Matrix outOf, int state) {
        double row = into.rowRange(state, state + 1).norm();
        double column = Vectors.norm(outOf.data(), state * outOf.rows(), outOf.rows());
        int power = (Math.getExponent(row) - Math.getExponent(column)) / 2;
        if (row == 0 || column == 0 || Math.abs(power) < 2) {
            return false;
        }
        for (int at = state * outOf.rows(); at < (state + 1) * outOf.rows(); at++) {
            outOf.data()[at] = Math.scalb(outOf.data()[at], power);
        }
        for (int at = state; at < into.data().length; at += into.rows()) {
            into.data()[at] = Math.scalb(into.data()[at], -power);
        }
        return true;
    }
}

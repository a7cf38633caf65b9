package org.perimor.core.gramian.internal.lowrank;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.sparse.SparseLu;
import org.perimor.core.linalg.internal.sparse.SparsePencil;

/** A shift of {@link Adi} in the right half-plane: a real one, or a pair of conjugates that are taken together. */
record AdiShift(double real, double imaginary) {
    /** A pair takes twice the columns, and its factorisation several times the work. */
    private static final double COST_OF_PAIR = 2.5;

    /** A pair this close to the real axis does no better than a real shift. */
    private static final double NEARLY_REAL = 0.1;

    /** The new columns of the factor, and what {@code E} times is added to the remainder. */
    record Update(Matrix columns, Matrix correction) {}

    /**
     * Returns the shift that gains most for its cost on a small projected equation. The candidates are the mirror
     * images of its eigenvalues, and their moduli.
     */
    static Optional<AdiShift> best(Matrix a, Matrix remainder) {
        Eigenvalues values = Eigenvalues.of(a);
        var candidates = new LinkedHashSet<AdiShift>();
        for (int i = 0; i < values.count(); i++) {
            double real = Math.abs(values.real()[i]);
            candidates.add(new AdiShift(values.modulus(i), 0));
            if (values.imaginary()[i] > NEARLY_REAL * real) {
                candidates.add(new AdiShift(real, values.imaginary()[i]));
            }
        }

        return candidates.stream()
                .filter(shift -> shift.real > 0)
                .map(shift -> Map.entry(shift, shift.merit(a, remainder)))
                .filter(scored -> scored.getValue() > Double.NEGATIVE_INFINITY)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    private double merit(Matrix a, Matrix before) {
        Matrix shifted = a.plusIdentity(-real);
        Matrix turn = Matrix.identity(a.rows()).scaled(imaginary);
        Matrix realForm =
                isReal() ? shifted : shifted.beside(turn).above(turn.scaled(-1).beside(shifted));
        Matrix after = before.plus(step(Lu.of(realForm)::solve, before, false).correction());
        return Math.log(before.norm() / after.norm()) / (isReal() ? 1 : COST_OF_PAIR);
    }

    boolean isReal() {
        return imaginary == 0;
    }

    Optional<SparseLu> factor(SparsePencil pencil) {
        return isReal() ? pencil.factor(real) : pencil.factor(real, imaginary);
    }

    /**
     * Takes one step from a remainder.
     *
     * @param solve solves with the shifted matrix, which for a pair is in its real form
     * @param isConjugate whether that solve has the conjugate shift, as a transposed one does
     */
    Update step(UnaryOperator<Matrix> solve, Matrix remainder, boolean isConjugate) {
        if (isReal()) {
            Matrix solved = solve.apply(remainder);
            return new Update(solved.scaled(Math.sqrt(2 * real)), solved.scaled(2 * real));
        }
        int n = remainder.rows();
        Matrix solved = solve.apply(remainder.above(Matrix.zeros(n, remainder.columns())));
        Matrix imaginaryPart = solved.rowRange(n, 2 * n);
        double ratio = (isConjugate ? -real : real) / imaginary;
        Matrix mixed = solved.rowRange(0, n).plus(ratio, imaginaryPart);
        Matrix columns = mixed.beside(imaginaryPart.scaled(Math.hypot(ratio, 1)));
        return new Update(columns.scaled(2 * Math.sqrt(real)), mixed.scaled(4 * real));
    }
}

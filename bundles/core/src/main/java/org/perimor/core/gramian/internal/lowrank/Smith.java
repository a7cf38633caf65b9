package org.perimor.core.gramian.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.linalg.internal.Matrix;

/**
 * Solves {@code X = F X F' + Z Z'} by its sum {@code [Z, F Z, F F Z, ...]}, which is compressed now and then. That
 * suits a transport, whose terms end but are all independent of those before. Cost: {@code 4 n r} for each term.
 */
final class Smith {
    private static final int LEAST_BLOCK = 256;

    /** A factor with more columns than this costs about as much as a dense method. */
    private static final int MOST_RANK = 1000;

    private Smith() {}

    /** Returns a factor of {@code X}. The powers of {@code F} must be known to vanish. */
    static Matrix solve(Chain period, Matrix source, ConvergenceHistory history) {
        Matrix factor = source;
        Matrix term = source;
        double goal = history.settings().tolerance() * source.norm();
        for (int blocks = 1; term.norm() > goal; blocks++) {
            var terms = new ArrayList<>(List.of(factor));
            while (term.norm() > goal && terms.size() * source.columns() <= Math.max(LEAST_BLOCK, factor.columns())) {
                term = period.through(term, history.work());
                terms.add(term);
            }
            factor = Compression.of(Matrix.beside(terms), history.settings()).kept();
            history.reached(term.norm() / source.norm());
            if (factor.columns() > MOST_RANK) {
                throw new RefusalException(
                        Kind.LIMIT,
                        "The Gramians are not of low rank: like a delay, the model has more than %d states that"
                                + " matter.",
                        MOST_RANK);
            }
            if (history.isCutShort(blocks)) {
                break;
            }
        }
        return factor;
    }
}

package org.perimor.core.linalg.internal;

import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;

/** The two ways in which a dense kernel fails, in words for the user. */
public final class Failures {
    private Failures() {}

    public static RefusalException noConvergence(String decomposition) {
        return new RefusalException(
                Kind.NUMERICAL, "The %s did not converge. Check the model for extreme entries.", decomposition);
    }

    public static Matrix requireFinite(Matrix a) {
        if (!a.isFinite()) {
            throw new RefusalException(
                    Kind.NUMERICAL,
                    "The numbers grow beyond the range of a double. Give the inputs and outputs smaller units, or"
                            + " shorten the stretch over which the model grows.");
        }
        return a;
    }
}

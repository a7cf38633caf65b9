package org.perimor.io.internal.transfer;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.io.internal.Limits;

/** A proper, real, rational function, from one input to one output. */
public interface TransferFunction {
    /**
     * A state-space form.
     *
     * @param system the matrix {@code [A, b; c, d]}
     * @param deviation the share of its peak by which the frequency response was found to miss the function
     */
    record Realization(DMatrixRMaj system, double deviation) {
        int order() {
            return system.numRows - 1;
        }
    }

    /** Returns a realisation that is scaled for continuous or for discrete time, and is valid in both. */
    Realization realised(boolean isContinuous);

    /** Returns the quotient of two polynomials, whose coefficients are those of falling powers. */
    static TransferFunction ofCoefficients(double[] numerator, double[] denominator) {
        var above = new Polynomial(numerator);
        var below = new Polynomial(denominator);
        if (below.degree() < 0) {
            throw new RefusalException(Kind.MODEL, "The denominator of the transfer function is 0. Correct it.");
        }
        if (above.degree() > below.degree()) {
            throw FactoredForm.improper(
                    "If its coefficients are those of powers of 1/z, add zeros to the end of the shorter list.");
        }
        if (above.degree() < 0) {
            return ofRoots(List.of(), List.of(), 0);
        }
        if (below.rootsAtZero() == below.degree()) {
            return isContinuous -> delayLine(above, below);
        }
        return new FactoredForm(
                above.roots(),
                below.roots(),
                above.leading() / below.leading(),
                x -> above.at(x).over(below.at(x)));
    }

    /** Returns the function with these zeros and poles, among which the complex ones come in pairs. */
    static TransferFunction ofRoots(List<Point> zeros, List<Point> poles, double gain) {
        return FactoredForm.of(zeros, poles, gain);
    }

    /** A finite impulse response needs no roots: its states are the past inputs. */
    private static Realization delayLine(Polynomial above, Polynomial below) {
        int n = below.degree();
        Limits.requireNumbers(Limits.count(n + 1L, n + 1L));
        var system = new DMatrixRMaj(n + 1, n + 1);
        IntStream.range(0, n).forEach(i -> system.set(i, i + 1, 1));
        IntStream.rangeClosed(0, n).forEach(j -> system.set(n, j, above.coefficient(j) / below.leading()));
        return new Realization(system, 0);
    }
}

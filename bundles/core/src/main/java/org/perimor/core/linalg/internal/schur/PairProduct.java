package org.perimor.core.linalg.internal.schur;

import java.util.List;
import org.perimor.core.linalg.Multiplier;

/**
 * The product {@code P = H [a b; 0 d]} of the 2-by-2 diagonal blocks of a cycle at one place, where {@code H} is the
 * last factor's block. Shifts and complex multipliers come from it. Each entry has an exponent of its own, and the
 * determinant is that of the factors, so multipliers of any ratio keep their digits.
 */
final class PairProduct {
    private final WideReal p11;
    private final WideReal p12;
    private final WideReal p21;
    private final WideReal p22;
    private final WideReal triangleTail;
    private final WideReal lastDiagonal;
    private final WideReal mean;
    private final WideReal determinant;
    private final WideReal discriminant;

    PairProduct(Cycle cycle, int i) {
        WideReal a = WideReal.ONE;
        WideReal b = WideReal.ZERO;
        WideReal d = WideReal.ONE;
        for (int k = 0; k < cycle.period() - 1; k++) {
            Columns t = cycle.factor(k);
            if (cycle.isInverted(k)) {
                a = a.over(t.get(i, i));
                d = d.over(t.get(i + 1, i + 1));
                b = b.minus(d.times(t.get(i, i + 1))).over(t.get(i, i));
            } else {
                a = a.times(t.get(i, i));
                b = b.times(t.get(i, i)).plus(d.times(t.get(i, i + 1)));
                d = d.times(t.get(i + 1, i + 1));
            }
        }
        Columns h = cycle.last();
        triangleTail = d;
        lastDiagonal = d.times(h.get(i + 1, i + 1));
        p11 = a.times(h.get(i, i));
        p21 = a.times(h.get(i + 1, i));
        p12 = b.times(h.get(i, i)).plus(d.times(h.get(i, i + 1)));
        p22 = b.times(h.get(i + 1, i)).plus(lastDiagonal);
        mean = p11.plus(p22).times(0.5);
        determinant = p11.times(lastDiagonal).minus(p21.times(d).times(h.get(i, i + 1)));
        discriminant = discriminant();
    }

    /** Returns the square of half the gap between the eigenvalues, by the formula that cancels less. */
    private WideReal discriminant() {
        WideReal coupling = p12.times(p21);
        return coupling.abs().exceeds(mean.squared().plus(determinant.abs()))
                ? mean.squared().minus(determinant)
                : p11.minus(p22).times(0.5).squared().plus(coupling);
    }

    boolean isComplex() {
        return discriminant.mantissa() < 0 && determinant.mantissa() > 0;
    }

    /** Returns the complex pair, times a power of two. */
    List<Multiplier> complexPair(long exponent) {
        double[] parts = WideReal.proportions(mean, discriminant.root());
        WideReal modulus = determinant.root();
        double scale = modulus.mantissa() / Math.hypot(parts[0], parts[1]);
        double imaginary = Math.max(Double.MIN_NORMAL, scale * parts[1]);
        return List.of(
                new Multiplier(scale * parts[0], imaginary, exponent + modulus.exponent()),
                new Multiplier(scale * parts[0], -imaginary, exponent + modulus.exponent()));
    }

    /** Returns the direction of the eigenvector of the larger of two real eigenvalues. */
    double[] dominantDirection() {
        return WideReal.proportions(p11.minus(smaller()), p21);
    }

    /**
     * Returns the direction of {@code (P - s1) (P - s2) e_1} for the Hessenberg product that begins with this block.
     * The shifts are the complex pair of the trailing block, or else twice its real eigenvalue nearer to the corner.
     *
     * @param below the last factor's next subdiagonal entry
     */
    double[] shiftedColumn(PairProduct trailing, double below) {
        WideReal real = trailing.isComplex() ? trailing.mean : trailing.nearerToCorner();
        WideReal imaginarySquared = trailing.isComplex() ? trailing.discriminant.abs() : WideReal.ZERO;
        WideReal offset = p11.minus(real);
        return WideReal.proportions(
                offset.squared().plus(imaginarySquared).plus(p12.times(p21)),
                p21.times(offset.plus(p22.minus(real))),
                p21.times(triangleTail).times(below));
    }

    private WideReal nearerToCorner() {
        return larger().minus(lastDiagonal)
                        .abs()
                        .exceeds(smaller().minus(lastDiagonal).abs())
                ? smaller()
                : larger();
    }

    private WideReal larger() {
        return mean.mantissa() < 0 ? mean.minus(discriminant.root()) : mean.plus(discriminant.root());
    }

    private WideReal smaller() {
        WideReal larger = larger();
        return larger.mantissa() == 0 ? larger : determinant.over(larger);
    }
}

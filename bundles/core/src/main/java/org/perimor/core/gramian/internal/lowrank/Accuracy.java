package org.perimor.core.gramian.internal.lowrank;

/**
 * What the cuts of the low-rank recursion cost, at the worst step.
 *
 * @param noiseLevel the paper's eta: the norm of the dropped part, relative to that of the factor
 * @param gramianError an estimate of the trace of the sum in the paper's (9), relative to the norm of the Gramian
 * @param amplification an estimate of {@code sum |Phi(k,i)|^2}
 */
public record Accuracy(double noiseLevel, double gramianError, double amplification) {
    static final Accuracy EXACT = new Accuracy(0, 0, 0);

    /** Returns the cost of one cut. */
    static Accuracy of(Compression cut) {
        return new Accuracy(cut.noiseLevel(), cut.noiseLevel() * cut.noiseLevel(), 1);
    }

    /** Returns the paper's (10) and (11): the error of the Gramian if every cut fell in the least damped direction. */
    public double worstGramianError() {
        return noiseLevel == 0 ? 0 : noiseLevel * noiseLevel * amplification;
    }

    Accuracy worse(Accuracy other) {
        return new Accuracy(
                Math.max(noiseLevel, other.noiseLevel),
                Math.max(gramianError, other.gramianError),
                Math.max(amplification, other.amplification));
    }
}

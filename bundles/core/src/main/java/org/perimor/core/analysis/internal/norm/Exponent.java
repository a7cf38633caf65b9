package org.perimor.core.analysis.internal.norm;

import org.perimor.core.linalg.Multiplier;

/** A pole, or the logarithm of a multiplier: how fast a mode grows and turns, for each second or for each period. */
public record Exponent(double growth, double turn) {
    /** Returns the upper one of a pair. */
    public static Exponent of(Multiplier mode, boolean isContinuous) {
        return isContinuous
                ? new Exponent(mode.real(), Math.abs(mode.imaginary()))
                : new Exponent(mode.log10Modulus() * Math.log(10), Math.abs(mode.angle()));
    }

    public double speed() {
        return Math.hypot(growth, turn);
    }

    /** Returns the frequency at which the mode shows: that of its resonance, or its corner. */
    public double frequency() {
        return turn > 0 ? turn : Math.abs(growth);
    }

    public double distance(Exponent other) {
        return Math.hypot(growth - other.growth, turn - other.turn);
    }
}

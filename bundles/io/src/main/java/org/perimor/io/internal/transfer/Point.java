package org.perimor.io.internal.transfer;

/** A point of the complex plane. */
public record Point(double real, double imaginary) {
    static final Point ZERO = new Point(0, 0);
    static final Point ONE = new Point(1, 0);

    static Point polar(double modulus, double angle) {
        return new Point(modulus * Math.cos(angle), modulus * Math.sin(angle));
    }

    double modulus() {
        return Math.hypot(real, imaginary);
    }

    boolean isReal() {
        return imaginary == 0;
    }

    Point conjugate() {
        return new Point(real, -imaginary);
    }

    Point plus(double shift) {
        return new Point(real + shift, imaginary);
    }

    Point minus(Point other) {
        return new Point(real - other.real, imaginary - other.imaginary);
    }

    Point times(double factor) {
        return new Point(factor * real, factor * imaginary);
    }

    Point times(Point other) {
        return new Point(
                real * other.real - imaginary * other.imaginary, real * other.imaginary + imaginary * other.real);
    }

    Point over(Point other) {
        double inverse = 1 / other.modulus();
        return times(inverse).times(other.conjugate().times(inverse));
    }
}

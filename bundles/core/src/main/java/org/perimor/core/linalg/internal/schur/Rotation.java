package org.perimor.core.linalg.internal.schur;

/** The plane rotation {@code (x, y) -> (c x + s y, c y - s x)} of the places {@code index} and {@code index + 1}. */
record Rotation(int index, double c, double s) {
    /** Returns the rotation that makes {@code y} zero. It is exactly the identity if {@code y} is zero already. */
    static Rotation zeroing(int index, double x, double y) {
        if (y == 0) {
            return new Rotation(index, 1, 0);
        }
        double squares = x * x + y * y;
        if (squares < 1e-280 || (squares > 1e280 && Double.isFinite(x) && Double.isFinite(y))) {
            double unit = squares < 1 ? 0x1p500 : 0x1p-500;
            return zeroing(index, x * unit, y * unit);
        }
        double length = Math.copySign(Math.sqrt(squares), x);
        return new Rotation(index, x / length, y / length);
    }

    double first(double x, double y) {
        return c * x + s * y;
    }

    double second(double x, double y) {
        return c * y - s * x;
    }
}

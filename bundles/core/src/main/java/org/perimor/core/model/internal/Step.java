package org.perimor.core.model.internal;

import org.perimor.core.linalg.internal.Matrix;

/** One dense step {@code x+ = A x + B u, y = C x + D u}. */
public record Step(Matrix a, Matrix b, Matrix c, Matrix d) {
    public int order() {
        return a.columns();
    }

    public int nextOrder() {
        return a.rows();
    }

    public int inputs() {
        return d.columns();
    }

    public int outputs() {
        return d.rows();
    }

    /** Returns {@code (L A R, L B, C R, D)}. */
    public Step projected(Matrix left, Matrix right) {
        return new Step(left.times(a.times(right)), left.times(b), c.times(right), d);
    }

    /** Returns the step of the leading states alone. */
    public Step truncated(int order, int nextOrder) {
        return new Step(a.block(0, nextOrder, 0, order), b.rowRange(0, nextOrder), c.columnRange(0, order), d);
    }

    /**
     * Returns the step whose output is this one's plus {@code sign} times the other's, with this one's states first.
     */
    public Step plus(double sign, Step other) {
        return new Step(
                Matrix.blockDiagonal(a, other.a),
                b.above(other.b),
                c.beside(other.c.scaled(sign)),
                d.plus(sign, other.d));
    }

    /** Returns {@code (A', C', B', D')}. */
    public Step transposed() {
        return new Step(a.transposed(), c.transposed(), b.transposed(), d.transposed());
    }

    public Step withA(Matrix transition) {
        return new Step(transition, b, c, d);
    }

    public Step withD(Matrix feedthrough) {
        return new Step(a, b, c, feedthrough);
    }
}

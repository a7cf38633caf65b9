package org.perimor.core.gramian.internal.lowrank;

import java.util.List;
import java.util.function.UnaryOperator;
import org.perimor.core.Progress;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;

/**
 * A block Arnoldi decomposition {@code F V = V H + W G} and {@code Z = V b + W g}, with orthonormal {@code [V, W]}.
 *
 * <p>{@code W} holds the directions that {@code F} has not been applied to. A solver on the space knows which of them
 * its residual lies in, and {@linkplain #focus has only those followed}. The block so narrows to what matters, which
 * the inputs of one period, being nearly dependent, make far less than their number.
 */
public final class KrylovSpace {
    /** Directions whose residual is this far below the largest wait for their turn. */
    private static final double WAITING = 1e-2;

    private static final double GROWTH = 1.15;
    private static final int MOST_COLUMNS = 1500;

    /** The share of the heap that one space may take, since two grow at once, beside the factors. */
    private static final int HEAP_SHARES = 3;

    private final UnaryOperator<Matrix> operator;
    private Basis basis;
    private Matrix waiting;
    private int active;

    /** {@code [b, H; g, G]}. */
    private Matrix coordinates;

    private final int startWidth;

    /** Starts a space. The operator sees the columns of {@code V} once each, in their order. */
    public KrylovSpace(UnaryOperator<Matrix> operator, Matrix start) {
        this.operator = operator;
        basis = Basis.empty(start.rows());
        Basis.Split split = basis.split(start);
        waiting = split.fresh();
        active = waiting.columns();
        coordinates = split.outside();
        startWidth = start.columns();
    }

    /** Returns whether a basis of that shape is as large as time and memory allow. */
    public static boolean isFull(int rows, int columns) {
        return columns >= MOST_COLUMNS || !Memory.fits((double) HEAP_SHARES * rows * columns);
    }

    public boolean isFull() {
        return isFull(waiting.rows(), size());
    }

    public int size() {
        return coordinates.columns() - startWidth;
    }

    /** Returns whether {@code F} maps the space into itself, so that what is solved on it is exact. */
    public boolean isInvariant() {
        return waiting.columns() == 0;
    }

    public Basis basis() {
        return basis;
    }

    /** Returns {@code H}. */
    public Matrix projected() {
        return coordinates.block(0, size(), startWidth, coordinates.columns());
    }

    /** Returns {@code G}. */
    public Matrix leak() {
        return coordinates.block(size(), coordinates.rows(), startWidth, coordinates.columns());
    }

    /** Returns {@code b}. */
    public Matrix start() {
        return coordinates.block(0, size(), 0, startWidth);
    }

    /** Returns {@code g}. */
    public Matrix startLeak() {
        return coordinates.block(size(), coordinates.rows(), 0, startWidth);
    }

    /** Follows from now on only the leading directions of a residual {@code W residual} that exceed the goal. */
    public void focus(Matrix residual, double goal) {
        Svd svd = Svd.full(Qr.triangle(residual.transposed()).transposed());
        waiting = waiting.times(svd.u());
        coordinates = coordinates
                .rowRange(0, size())
                .above(svd.u().transposeTimes(coordinates.rowRange(size(), coordinates.rows())));
        active = Math.max(1, svd.rank(Math.max(goal, WAITING * svd.values()[0])));
    }

    /** Follows all directions from now on. */
    public void widen() {
        active = waiting.columns();
    }

    /** Grows by a fixed share, so that all solves on the space together cost a few times the last. */
    public void grow(Progress progress) {
        int goal = (int) (GROWTH * size()) + 2;
        while (size() < goal && active > 0 && !isInvariant()) {
            progress.checkCancelled();
            step();
        }
    }

    /** Applies the operator to the followed directions, which join {@code V}. Their successors are followed next. */
    public void step() {
        int size = size() + active;
        Matrix followed = waiting.columnRange(0, active);
        Matrix idle = waiting.columnRange(active, waiting.columns());
        basis = basis.with(followed);
        Basis.Split split = basis.with(idle).split(operator.apply(followed));
        active = split.fresh().columns();
        waiting = split.fresh().beside(idle);
        Matrix old = withRows(coordinates, size, Matrix.zeros(active, coordinates.columns()));
        coordinates = old.beside(withRows(split.inside(), size, split.outside()));
    }

    private static Matrix withRows(Matrix matrix, int at, Matrix rows) {
        return Matrix.above(List.of(matrix.rowRange(0, at), rows, matrix.rowRange(at, matrix.rows())));
    }
}

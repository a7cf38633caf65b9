package org.perimor.core.gramian.internal.lowrank;

import java.util.Arrays;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;

/** Orthonormal columns that grow a block at a time, by repeated Gram-Schmidt. */
public final class Basis {
    private static final int NEWEST = 24;

    /** A pass that leaves every direction this much of its length has cancelled too little to need another. */
    private static final double SAFE = 0.8;

    /** What is left of a block, relative to the block, below which it is rounding error. */
    private static final double NEGLIGIBLE = 16 * Matrix.EPSILON;

    private final Columns columns;

    /** A block as {@code V inside + fresh outside}, where {@code fresh} is orthonormal and orthogonal to V. */
    public record Split(Matrix inside, Matrix fresh, Matrix outside) {
        /** Returns this split, refined by one of its fresh columns. */
        private Split then(Split pass) {
            return new Split(inside.plus(pass.inside.times(outside)), pass.fresh, pass.outside.times(outside));
        }

        /** Drops the fresh directions that hold no more of the block than that. */
        private Split without(double negligible) {
            Svd svd = Svd.of(outside);
            Matrix kept = svd.u().columnRange(0, svd.rank(negligible));
            return kept.columns() == outside.rows()
                    ? this
                    : new Split(inside, fresh.times(kept), kept.transposeTimes(outside));
        }
    }

    private Basis(Columns columns) {
        this.columns = columns;
    }

    public static Basis empty(int rows) {
        return new Basis(Columns.empty(rows));
    }

    public int size() {
        return columns.count();
    }

    /** Returns the basis with more columns, which are orthonormal and orthogonal to it. */
    public Basis with(Matrix fresh) {
        return new Basis(columns.with(fresh));
    }

    /** Returns {@code V coordinates}. */
    public Matrix times(Matrix coordinates) {
        return columns.addTimes(Matrix.zeros(columns.rows(), coordinates.columns()), coordinates);
    }

    /** Returns {@code V' x}. */
    public Matrix transposeTimes(Matrix x) {
        return columns.transposeTimes(x);
    }

    /**
     * Splits a block into what the basis holds and what is new. The newest columns, which as a rule hold most of it,
     * are taken out first; one pass over all is then often enough.
     */
    public Split split(Matrix block) {
        double negligible = NEGLIGIBLE * block.norm();
        Matrix older = Matrix.zeros(Math.max(0, size() - NEWEST), block.columns());
        Split near = project(columns.from(older.rows()), block);
        Split split = new Split(older.above(near.inside()), near.fresh(), near.outside()).without(negligible);
        boolean isOrthogonal = false;
        while (!isOrthogonal && split.fresh().columns() > 0) {
            Split pass = project(columns, split.fresh());
            isOrthogonal = Arrays.stream(Svd.valuesOf(pass.outside())).allMatch(length -> length >= SAFE);
            split = split.then(pass).without(negligible);
        }
        return split;
    }

    private static Split project(Columns on, Matrix block) {
        Matrix inside = on.transposeTimes(block);
        Qr rest = Qr.of(Failures.requireFinite(on.addTimes(block, inside.scaled(-1))));
        return new Split(inside, rest.q(), rest.r());
    }
}

package org.perimor.core.gramian.internal.lowrank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.Vectors;

/**
 * Orthonormal columns that grow a block at a time, by repeated Gram-Schmidt. They lie in panels, so that growing
 * copies little and no array needs to hold them all.
 */
public final class Basis {
    private static final int PANEL = 32;
    private static final int NEWEST = 20;

    /** A block of up to this width is not worth a matrix product, or copying into a panel. */
    private static final int NARROW = 2;

    /** A pass that leaves every direction this much of its length has cancelled too little to need another. */
    private static final double SAFE = 0.8;

    /** What is left of a block, relative to the block, below which it is rounding error. */
    private static final double NEGLIGIBLE = 16 * Matrix.EPSILON;

    private final int rows;
    private final List<Matrix> panels;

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

    private Basis(int rows, List<Matrix> panels) {
        this.rows = rows;
        this.panels = panels;
    }

    public static Basis empty(int rows) {
        return new Basis(rows, List.of());
    }

    public int size() {
        return panels.stream().mapToInt(Matrix::columns).sum();
    }

    /** Returns the basis with more columns, which are orthonormal and orthogonal to it. */
    public Basis with(Matrix fresh) {
        var longer = new ArrayList<>(panels);
        int last = longer.size() - 1;
        if (last >= 0 && fresh.columns() > NARROW && longer.get(last).columns() + fresh.columns() <= PANEL) {
            longer.set(last, longer.get(last).beside(fresh));
        } else if (fresh.columns() > 0) {
            longer.add(fresh);
        }
        return new Basis(rows, longer);
    }

    /** Returns {@code V coordinates}. */
    public Matrix times(Matrix coordinates) {
        return addTimes(Matrix.zeros(rows, coordinates.columns()), 1, coordinates);
    }

    /** Returns {@code V' x}. */
    public Matrix transposeTimes(Matrix x) {
        return panels.isEmpty()
                ? Matrix.zeros(0, x.columns())
                : Matrix.above(
                        panels.stream().map(panel -> panel.transposeTimes(x)).toList());
    }

    /**
     * Splits a block into what the basis holds and what is new. The newest columns, which as a rule hold most of it,
     * are taken out first; one pass over all is then often enough.
     */
    public Split split(Matrix block) {
        double negligible = NEGLIGIBLE * block.norm();
        Basis newest = newest();
        Split near = newest.project(block);
        Matrix older = Matrix.zeros(size() - newest.size(), block.columns());
        Split split = new Split(older.above(near.inside()), near.fresh(), near.outside()).without(negligible);
        boolean isOrthogonal = false;
        while (!isOrthogonal && split.fresh().columns() > 0) {
            Split pass = project(split.fresh());
            isOrthogonal = Arrays.stream(Svd.valuesOf(pass.outside())).allMatch(length -> length >= SAFE);
            split = split.then(pass).without(negligible);
        }
        return split;
    }

    private Basis newest() {
        int first = panels.size();
        for (int columns = 0; first > 0 && columns < NEWEST; first--) {
            columns += panels.get(first - 1).columns();
        }
        return new Basis(rows, panels.subList(first, panels.size()));
    }

    private Split project(Matrix block) {
        Matrix inside = transposeTimes(block);
        Qr rest = Qr.of(Failures.requireFinite(addTimes(block.copy(), -1, inside)));
        return new Split(inside, rest.q(), rest.r());
    }

    private Matrix addTimes(Matrix sum, double sign, Matrix coordinates) {
        int first = 0;
        for (Matrix panel : panels) {
            Matrix weights = coordinates.rowRange(first, first + panel.columns());
            if (Math.min(panel.columns(), sum.columns()) <= NARROW) {
                for (int i = 0; i < panel.columns(); i++) {
                    for (int j = 0; j < sum.columns(); j++) {
                        Vectors.add(sign * weights.get(i, j), panel.data(), i * rows, sum.data(), j * rows, rows);
                    }
                }
            } else {
                Vectors.add(sign, panel.times(weights).data(), 0, sum.data(), 0, sum.data().length);
            }
            first += panel.columns();
        }
        return sum;
    }
}

package org.perimor.core.gramian.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.Vectors;

/**
 * Orthonormal columns that grow a block at a time, by Gram-Schmidt done twice. They lie in panels, so that growing
 * copies little and no array needs to hold them all.
 */
public final class Basis {
    private static final int PANEL = 32;

    /** What is left of a block, relative to the block, below which it is rounding error. */
    private static final double NEGLIGIBLE = 16 * Matrix.EPSILON;

    private final int rows;
    private final List<Matrix> panels;

    /** A block as {@code V inside + fresh outside}, where {@code fresh} is orthonormal and orthogonal to V. */
    public record Split(Matrix inside, Matrix fresh, Matrix outside) {}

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
        if (last >= 0 && fresh.columns() > 2 && longer.get(last).columns() + fresh.columns() <= PANEL) {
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

    /** Splits a block into what the basis holds and what is new. */
    public Split split(Matrix block) {
        Split first = project(block, NEGLIGIBLE * block.norm());
        // A direction that loses half of its length in the second pass was rounding error inside the basis.
        Split second = project(first.fresh(), 0.5);
        return new Split(
                first.inside().plus(second.inside().times(first.outside())),
                second.fresh(),
                second.outside().times(first.outside()));
    }

    private Split project(Matrix block, double negligible) {
        Matrix inside = transposeTimes(block);
        Qr rest = Qr.of(Failures.requireFinite(addTimes(block.copy(), -1, inside)));
        Svd svd = Svd.of(rest.r());
        int rank = svd.rank(negligible);
        if (rank == rest.r().rows()) {
            return new Split(inside, rest.q(), rest.r());
        }
        Matrix kept = svd.u().columnRange(0, rank);
        return new Split(inside, rest.q().times(kept), kept.transposeTimes(rest.r()));
    }

    private Matrix addTimes(Matrix sum, double sign, Matrix coordinates) {
        int first = 0;
        for (Matrix panel : panels) {
            Matrix weights = coordinates.rowRange(first, first + panel.columns());
            if (panel.columns() == 1) {
                for (int j = 0; j < sum.columns(); j++) {
                    Vectors.add(sign * weights.get(0, j), panel.data(), 0, sum.data(), j * rows, rows);
                }
            } else {
                Vectors.add(sign, panel.times(weights).data(), 0, sum.data(), 0, sum.data().length);
            }
            first += panel.columns();
        }
        return sum;
    }
}

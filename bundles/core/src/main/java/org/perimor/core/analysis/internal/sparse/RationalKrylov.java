package org.perimor.core.analysis.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.perimor.core.gramian.internal.lowrank.Basis;
import org.perimor.core.gramian.internal.lowrank.KrylovSpace;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.sparse.SparsePencil;
import org.perimor.core.model.internal.Step;

/**
 * Projects a time-invariant model on solves with {@code A - s E}, with each shift at the frequency where the fit is
 * worst. A real shift is cheaper and serves a wide band, so a complex one is taken only where a real one has failed.
 *
 * <p>Cost: one sparse factorisation a shift. The residual is measured on a few random rows.
 */
final class RationalKrylov {
    private static final int SOLVES_PER_SHIFT = 8;
    private static final int SKETCH_ROWS = 8;
    private static final int MOST_SHIFTS = 60;

    /** A real shift serves the frequencies within this factor. */
    private static final double REACH = 3;

    private final SparseSystem system;
    private final SparsePencil pencil;
    private final Work work;
    private final Matrix b;
    private final Matrix sketch;
    private final List<Double> realShifts = new ArrayList<>();
    private Basis basis;
    private Matrix projected = Matrix.zeros(0, 0);

    /** The sketches of {@code V} and of {@code E^-1 A V}, and {@code C V}. */
    private Matrix sketchedBasis;

    private Matrix sketchedImage;
    private Matrix outputs;

    RationalKrylov(SparseSystem system, Work work) {
        this.system = system;
        this.work = work;
        pencil = system.pencil();
        b = system.b(0);
        var random = new Random(b.rows());
        sketch = Matrix.of(b.rows(), SKETCH_ROWS, (i, j) -> random.nextGaussian() / Math.sqrt(SKETCH_ROWS));
        basis = Basis.empty(b.rows());
        sketchedBasis = Matrix.zeros(SKETCH_ROWS, 0);
        sketchedImage = sketchedBasis;
        outputs = Matrix.zeros(system.c(0).rows(), 0);
    }

    Step project() {
        var sizes = new Fit.Sizes(
                system.isContinuous(),
                Growth.of(system),
                b.norm(),
                system.c(0).dense().norm());
        add(system.advance(0, add(b)));
        for (int shifts = 0; ; shifts++) {
            work.report("Frequency response of the full model", Double.NaN);
            var step = new Step(
                    projected, basis.transposeTimes(b), outputs, system.d(0).dense());
            int size = basis.size();
            if (size == 0 || size == b.rows()) {
                return step;
            }
            Matrix leak = sketchedImage.minus(sketchedBasis.times(projected));
            var fit = new Fit(step, leak, Matrix.zeros(SKETCH_ROWS, b.columns()), sizes, work);
            if (fit.misses().isEmpty()) {
                return step;
            }
            if (shifts < MOST_SHIFTS && !KrylovSpace.isFull(b.rows(), size)) {
                extend(fit.misses());
            }
            if (basis.size() == size) {
                fit.warn(size, work);
                return step;
            }
        }
    }

    /** Extends the basis at the worst frequency that adds anything. */
    private void extend(List<Fit.Miss> misses) {
        int size = basis.size();
        for (Fit.Miss miss : misses.subList(0, Math.min(misses.size(), 3))) {
            double frequency = miss.frequency();
            if (realShifts.stream().noneMatch(shift -> shift <= REACH * frequency && frequency <= REACH * shift)) {
                realShifts.add(frequency);
                solveAt(system.isContinuous() ? frequency : Math.exp(frequency), 0);
            } else if (system.isContinuous()) {
                solveAt(0, frequency);
            } else {
                solveAt(Math.cos(frequency), Math.sin(frequency));
            }
            if (basis.size() > size) {
                return;
            }
        }
    }

    private void solveAt(double real, double imaginary) {
        int n = b.rows();
        (imaginary == 0 ? pencil.factor(real) : pencil.factor(real, imaginary)).ifPresent(lu -> {
            Matrix block = b;
            for (int solves = 0; solves < SOLVES_PER_SHIFT && block.columns() > 0; solves++) {
                work.checkCancelled();
                Matrix right = pencil.e().times(block);
                Matrix solved = lu.solve(imaginary == 0 ? right : right.above(right.scaled(0)));
                Matrix fresh =
                        add(imaginary == 0 ? solved : solved.rowRange(0, n).beside(solved.rowRange(n, 2 * n)));
                block = fresh.columnRange(Math.max(0, fresh.columns() - b.columns()), fresh.columns());
            }
        });
    }

    /** Adds what is new in a block to the basis and to the projection, and returns that. */
    private Matrix add(Matrix block) {
        Matrix fresh = basis.split(block).fresh();
        Matrix image = system.advance(0, fresh);
        Matrix rows = basis.transposeTimes(system.retreat(0, fresh)).transposed();
        basis = basis.with(fresh);
        projected = projected.above(rows).beside(basis.transposeTimes(image));
        sketchedBasis = sketchedBasis.beside(sketch.transposeTimes(fresh));
        sketchedImage = sketchedImage.beside(sketch.transposeTimes(image));
        outputs = outputs.beside(system.c(0).times(fresh));
        return fresh;
    }
}

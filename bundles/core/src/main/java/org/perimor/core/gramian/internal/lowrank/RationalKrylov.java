package org.perimor.core.gramian.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.sparse.SparseLu;
import org.perimor.core.linalg.internal.sparse.SparsePencil;
import org.perimor.core.model.internal.Step;

/**
 * A time-invariant model, or its dual, projected on solves with {@code A - s E}. Each shift lies at a frequency where
 * the {@link GalerkinSolution} is worst. A real shift is cheaper and serves a wide band, so a complex one is taken only
 * where a real one has failed.
 *
 * <p>Cost: one sparse factorisation and several solves a shift. The residual is measured on a few random rows.
 */
public final class RationalKrylov {
    private static final int SOLVES_PER_SHIFT = 8;
    private static final int SKETCH_ROWS = 8;
    private static final int MOST_SHIFTS = 60;

    /** A real shift serves the frequencies within this factor. */
    private static final double REAL_REACH = 3;

    /** The shifts of one round lie at least this factor apart. */
    private static final double ROUND_SPACING = 1.2;

    /** The basis grows by this factor a round, so that all fits together cost a few times the last. */
    private static final double GROWTH = 1.2;

    private final SparseSystem system;
    private final boolean isDual;
    private final SparsePencil pencil;
    private final Progress progress;
    private final Matrix b;
    private final Matrix c;
    private final SolverSettings settings;
    private final double growth;
    private final Matrix sketch;
    private final List<Double> realShifts = new ArrayList<>();
    private int shifts;
    private Basis basis;
    private Matrix projected = Matrix.zeros(0, 0);
    private Matrix sketchedBasis = Matrix.zeros(SKETCH_ROWS, 0);
    private Matrix sketchedImage = Matrix.zeros(SKETCH_ROWS, 0);

    /** Starts with {@code B} and {@code A B}, which serve the highest frequencies. */
    public RationalKrylov(SparseSystem system, boolean isDual, SolverSettings settings, Progress progress) {
        this.system = system;
        this.isDual = isDual;
        this.progress = progress;
        pencil = system.pencil();
        Matrix outputs = system.c(0).dense().transposed();
        b = isDual ? outputs : system.b(0);
        c = isDual ? system.b(0) : outputs;
        this.settings = settings;
        growth = system.growth();
        var random = new Random(b.rows());
        sketch = Matrix.of(b.rows(), SKETCH_ROWS, (i, j) -> random.nextGaussian() / Math.sqrt(SKETCH_ROWS));
        basis = Basis.empty(b.rows());
        add(apply(add(b), isDual));
    }

    Basis basis() {
        return basis;
    }

    /** Returns the projected model, without {@code D}. */
    public Step projected() {
        return new Step(
                projected,
                basis.transposeTimes(b),
                basis.transposeTimes(c).transposed(),
                Matrix.zeros(c.columns(), b.columns()));
    }

    public GalerkinSolution solution() {
        if (basis.size() == 0 || basis.size() == b.rows()) {
            return new GalerkinSolution(List.of(), 0);
        }
        Matrix leak = sketchedImage.minus(sketchedBasis.times(projected));
        double tolerance = settings.at(b.rows(), basis.size()).tolerance();
        var goal = new GalerkinSolution.Goal(system.isContinuous(), tolerance, growth, b.norm(), c.norm());
        return GalerkinSolution.of(projected(), leak, Matrix.zeros(SKETCH_ROWS, b.columns()), goal, progress);
    }

    /** Extends the basis where the solution misses. Returns false if it cannot grow, or may not. */
    public boolean grow(GalerkinSolution solution) {
        int size = basis.size();
        var taken = new ArrayList<Double>();
        for (GalerkinSolution.Miss miss : solution.misses()) {
            if (basis.size() > GROWTH * size || shifts >= MOST_SHIFTS || KrylovSpace.isFull(b.rows(), basis.size())) {
                break;
            }
            if (isApart(miss.frequency(), taken, ROUND_SPACING)) {
                taken.add(miss.frequency());
                shiftTo(miss.frequency());
            }
        }
        return basis.size() > size;
    }

    private static boolean isApart(double frequency, List<Double> others, double factor) {
        return others.stream().allMatch(other -> other > factor * frequency || frequency > factor * other);
    }

    private void shiftTo(double frequency) {
        shifts++;
        boolean isContinuous = system.isContinuous();
        if (frequency == 0 || isApart(frequency, realShifts, REAL_REACH)) {
            realShifts.add(frequency);
            pencil.factor(isContinuous ? frequency : Math.exp(frequency)).ifPresent(lu -> exploit(lu, false));
        } else {
            pencil.factor(isContinuous ? 0 : Math.cos(frequency), isContinuous ? frequency : Math.sin(frequency))
                    .ifPresent(lu -> exploit(lu, true));
        }
    }

    /** Solves several times with one shift, each time for the newest directions. */
    private void exploit(SparseLu lu, boolean isComplex) {
        Matrix block = b;
        for (int solves = 0; solves < SOLVES_PER_SHIFT && block.columns() > 0; solves++) {
            progress.checkCancelled();
            Matrix fresh = add(solve(lu, isComplex, block));
            block = fresh.columnRange(Math.max(0, fresh.columns() - b.columns()), fresh.columns());
            if (KrylovSpace.isFull(b.rows(), basis.size())) {
                return;
            }
        }
    }

    /** Applies {@code (E^-1 A - s I)^-1} or its transpose. A complex result has its two parts side by side. */
    private Matrix solve(SparseLu lu, boolean isComplex, Matrix block) {
        int n = block.rows();
        Matrix right = isDual ? block : pencil.e().times(block);
        Matrix stacked = isComplex ? right.above(Matrix.zeros(n, right.columns())) : right;
        Matrix solved = isDual ? lu.solveTransposed(stacked) : lu.solve(stacked);
        Matrix parts = isComplex ? solved.rowRange(0, n).beside(solved.rowRange(n, 2 * n)) : solved;
        return isDual ? pencil.e().transposeTimes(parts) : parts;
    }

    private Matrix apply(Matrix x, boolean transpose) {
        return transpose ? system.retreat(0, x) : system.advance(0, x);
    }

    /** Adds what is new in a block to the basis and to the projection, and returns that. */
    private Matrix add(Matrix block) {
        Matrix fresh = basis.split(block).fresh();
        Matrix image = apply(fresh, isDual);
        Matrix rows = basis.transposeTimes(apply(fresh, !isDual)).transposed();
        basis = basis.with(fresh);
        projected = projected.above(rows).beside(basis.transposeTimes(image));
        sketchedBasis = sketchedBasis.beside(sketch.transposeTimes(fresh));
        sketchedImage = sketchedImage.beside(sketch.transposeTimes(image));
        return fresh;
    }
}

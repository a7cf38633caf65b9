package org.perimor.core.gramian.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import org.perimor.core.internal.Memory;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.Triangular;
import org.perimor.core.linalg.internal.sparse.SparseLu;
import org.perimor.core.linalg.internal.sparse.SparsePencil;

/**
 * Solves {@code A P E' + E P A' + B B' = 0} and its dual by the low-rank ADI iteration. For a shift {@code s} in the
 * right half-plane, {@code V = (A - s E)^-1 W} joins the factor and {@code W + 2 s E V} is the next {@code W}, whose
 * outer product is the residual. In discrete time {@code A - E} and {@code A + E} stand for {@code A} and {@code E}.
 *
 * <p>Cost: one sparse factorisation a shift, which serves both Gramians and is used for as long as it pays. Source:
 * Benner, Kuerschner and Saak (2013), for the residual factor and for complex shifts in real arithmetic.
 */
final class Adi {
    private static final int MOST_SHIFTS = 1000;
    private static final int MOST_REPEATS = 8;

    /** A shift is used again if it cut the residual to this share. */
    private static final double WORTH_REPEATING = 0.7;

    /** Every so many shifts, a large model must be on its way to converge within the most. */
    private static final int REVIEW = 50;

    private static final int SMALL_ORDER = 2 * MOST_SHIFTS;
    private static final int RECENT_COLUMNS = 40;
    private static final double BLOW_UP = 1e8;

    private final SparsePencil pencil;
    private final Side reachability;
    private final Side observability;

    /** The factors of the Gramians of {@code (E^-1 A, E^-1 B, C)}. */
    record Solution(Matrix reachability, Matrix observability) {}

    private Adi(SparsePencil pencil, Matrix b, Matrix c, Course forward, Course backward) {
        this.pencil = pencil;
        reachability = new Side(false, b, forward);
        observability = new Side(true, c.transposed(), backward);
    }

    static Solution solve(SparseSystem system, Course forward, Course backward) {
        SparsePencil given = system.pencil();
        SparsePencil pencil = system.isContinuous()
                ? given
                : new SparsePencil(given.a().plus(-1, given.e()), given.a().plus(1, given.e()));
        double weight = system.isContinuous() ? 1 : Math.sqrt(2);
        Matrix b = system.model().step(0).b().dense().scaled(weight);
        var adi = new Adi(pencil, b, system.c(0).dense().scaled(weight), forward, backward);
        adi.iterate();
        return new Solution(adi.reachability.factor(), given.e().transposeTimes(adi.observability.factor()));
    }

    private void iterate() {
        double reviewed = 1;
        for (int shifts = 0; !reachability.isDone() || !observability.isDone(); shifts++) {
            Side behind = reachability.residual() >= observability.residual() ? reachability : observability;
            if (shifts > 0 && behind.course.isCutShort(shifts)) {
                return;
            }
            if (shifts > 0 && shifts % REVIEW == 0) {
                review(behind, shifts, reviewed);
                reviewed = behind.residual();
            }
            AdiShift shift = behind.nextShift();
            SparseLu lu = shift.factor(pencil).orElseThrow(behind.course::divergence);
            Parallel.forEach(2, side -> (side == 0 ? reachability : observability).exploit(shift, lu));
        }
    }

    private void review(Side behind, int shifts, double reviewed) {
        Settings settings = behind.course.settings();
        double outlook =
                behind.residual() * Math.pow(behind.residual() / reviewed, (double) (MOST_SHIFTS - shifts) / REVIEW);
        boolean isHopeless = pencil.a().rows() > SMALL_ORDER && outlook > Math.sqrt(settings.tolerance());
        if (settings.iterations().isEmpty() && (isHopeless || shifts >= MOST_SHIFTS)) {
            throw behind.course.noConvergence(shifts + " shifts", LowRankGramians.ADVICE);
        }
    }

    /** The iteration for one Gramian. */
    private final class Side {
        private final boolean isDual;
        private final Course course;
        private final double source;
        private final List<Matrix> blocks = new ArrayList<>();
        private Matrix remainder;
        private Matrix recent;

        Side(boolean isDual, Matrix start, Course course) {
            this.isDual = isDual;
            this.course = course;
            source = start.norm();
            remainder = start;
            recent = start;
            blocks.add(start.columnRange(0, 0));
        }

        double residual() {
            return source == 0 ? 0 : remainder.norm() / source;
        }

        boolean isDone() {
            return residual() <= course.settings().tolerance();
        }

        Matrix factor() {
            return Matrix.beside(blocks);
        }

        private Matrix apply(SparseMatrix matrix, Matrix x) {
            return isDual ? matrix.transposeTimes(x) : matrix.times(x);
        }

        /** Projects the equation on the latest blocks, with their image under {@code E} as the test space. */
        AdiShift nextShift() {
            Matrix trial = Qr.of(recent).q();
            Qr test = Qr.of(apply(pencil.e(), trial));
            Matrix image = test.q().transposeTimes(apply(pencil.a(), trial));
            Matrix projected =
                    Triangular.solveTransposed(test.r(), image.transposed()).transposed();
            if (!projected.isFinite()) {
                throw course.divergence();
            }
            return AdiShift.best(projected, test.q().transposeTimes(remainder))
                    .orElseGet(() -> new AdiShift(
                            apply(pencil.a(), trial).norm() / test.r().norm(), 0));
        }

        void exploit(AdiShift shift, SparseLu lu) {
            for (int repeats = 0; repeats < MOST_REPEATS && !isDone(); repeats++) {
                double before = residual();
                AdiShift.Update update = shift.step(isDual ? lu::solveTransposed : lu::solve, remainder, isDual);
                remainder = remainder.plus(apply(pencil.e(), update.correction()));
                keep(update.columns());
                course.reached(residual());
                if (!(residual() < BLOW_UP)) {
                    throw course.divergence();
                }
                if (residual() > WORTH_REPEATING * before) {
                    return;
                }
            }
        }

        private void keep(Matrix block) {
            Matrix both = recent.beside(block);
            int width = Math.max(RECENT_COLUMNS, 2 * block.columns());
            recent = both.columnRange(Math.max(0, both.columns() - width), both.columns());
            blocks.add(block);
            int columns = blocks.stream().mapToInt(Matrix::columns).sum();
            if (columns > 2 * blocks.get(0).columns() + 4 * RECENT_COLUMNS) {
                Memory.require(6.0 * columns * block.rows(), "The low-rank factor", "A larger --tolerance needs less.");
                Matrix kept = Compression.of(factor(), 1e-2 * course.settings().tolerance(), columns)
                        .kept();
                blocks.clear();
                blocks.add(kept);
            }
        }
    }
}

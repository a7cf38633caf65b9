package org.perimor.core.gramian.internal.lowrank;

import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.PivotedTriangle;
import org.perimor.core.linalg.internal.Svd;

/**
 * Solves {@code X = F X F' + Z Z'} for the monodromy operator {@code F} on a block Krylov space: {@code X = V Y V'},
 * where {@code Y = H Y H' + b b'}. With {@code Y = S S'}, the residual is of the order of {@code [G S, g]}.
 *
 * <p>For a radius of {@code 1 - d} a diffusion needs about {@code 1 / sqrt(d)} steps, where the recursion needs
 * {@code 1 / d}, and a light resonance costs two columns. Cost: {@code 4 n m^2} for {@code m} columns.
 */
final class KrylovStein {
    /** After this many squarings, every power of a matrix whose radius is below 1 - sqrt(epsilon) has vanished. */
    private static final int MOST_DOUBLINGS = 31;

    private static final double BLOW_UP = 1e12;
    private static final double ROUNDING = 16 * Matrix.EPSILON;

    /** Directions that do not decay and leak less than this out of the space belong to the model itself. */
    private static final double INVARIANT = 1e-7;

    /** A factor of a partial sum, and the power of {@code H} that the rest of the sum starts with. */
    private record Sum(Matrix factor, Matrix power) {
        boolean isComplete() {
            return power.norm() <= ROUNDING;
        }
    }

    private KrylovStein() {}

    /** Returns a factor of {@code X}. */
    static Matrix solve(Chain period, Matrix source, Course course) {
        if (source.columns() == 0) {
            return source;
        }
        var space = new KrylovSpace(x -> period.through(x, course.work()), source);
        double scale = source.norm();
        course.reached(1);
        for (int iterations = 1; ; iterations++) {
            space.grow(course.work());

            Sum sum = doubling(space.projected(), space.start(), course.work());
            if (sum.isComplete()) {
                Matrix factor = sum.factor();
                Matrix residual = space.leak().times(factor).beside(space.startLeak());
                double size = Svd.norm(residual);
                if (size > course.settings().tolerance() * scale) {
                    course.holds(source.rows(), space.size());
                }
                double goal = Math.max(course.settings().tolerance() * scale, ROUNDING * factor.norm());
                course.reached(size / scale);
                if (size <= goal || course.isCutShort(iterations) || isSpent(space, course)) {
                    return space.basis()
                            .times(Compression.of(factor, course.settings().tolerance(), factor.columns())
                                    .kept());
                }
                space.focus(residual, goal / 2);
            } else if (space.leak().times(sum.power()).norm()
                    <= INVARIANT * sum.power().norm()) {
                throw course.divergence();
            } else if (space.isFull()) {
                throw course.noConvergence(space.size() + " basis vectors");
            } else {
                // The projection of a stable operator can be unstable until the space is large enough.
                space.widen();
            }
        }
    }

    private static boolean isSpent(KrylovSpace space, Course course) {
        if (space.isFull()) {
            course.endUnconverged(space.size() + " basis vectors");
        }
        return space.isFull();
    }

    /** Sums {@code H^j b b' H'^j} until the powers of {@code H} vanish, or it is clear that they will not. */
    private static Sum doubling(Matrix h, Matrix b, Progress progress) {
        Matrix wide = b.transposed();
        Matrix power = h;
        for (int doublings = 0;
                doublings < MOST_DOUBLINGS && power.norm() > ROUNDING && power.norm() < BLOW_UP;
                doublings++) {
            progress.checkCancelled();
            PivotedTriangle triangle = PivotedTriangle.of(wide.above(wide.timesTranspose(power)));
            wide = triangle.leadingRows(
                    triangle.rank(Matrix.EPSILON * triangle.r().maxAbs()));
            // Tiny entries would turn subnormal, which is slow, and they add nothing.
            power = power.times(power).map(entry -> Math.abs(entry) < 1e-100 ? 0 : entry);
        }
        return new Sum(wide.transposed(), power);
    }
}

package org.perimor.core.gramian.internal.lowrank;

import java.util.List;
import java.util.Optional;
import org.perimor.core.Progress;
import org.perimor.core.gramian.internal.Doubling;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.linalg.internal.schur.Reordering;
import org.perimor.core.linalg.internal.schur.SchurForm;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * Solves {@code X = F X F' + Z Z'} for the monodromy operator {@code F} on a block Krylov space: {@code X = V Y V'},
 * where {@code Y = H Y H' + b b'}. With {@code Y = S S'}, the residual is of the order of {@code [G S, g]}.
 *
 * <p>For a radius of {@code 1 - d} a diffusion needs about {@code 1 / sqrt(d)} steps, where the recursion needs
 * {@code 1 / d}, and a light resonance costs two columns. Cost: {@code 4 n m^2} for {@code m} columns.
 */
final class KrylovStein {

    /** Directions that do not decay and leak less than this out of the space belong to the model itself. */
    private static final double INVARIANT = 1e-7;

    private KrylovStein() {}

    /** Returns a factor of {@code X}. */
    static Matrix solve(Chain period, Matrix source, ConvergenceHistory history) {
        if (source.columns() == 0) {
            return source;
        }
        var space = new KrylovSpace(x -> period.through(x, history.work()), source);
        double scale = source.norm();
        history.reached(1);
        for (int iterations = 1; ; iterations++) {
            space.grow(history.work());

            Step small = new Step(
                    space.projected(), space.start(), Matrix.zeros(0, space.size()), Matrix.zeros(0, source.columns()));
            Optional<GramianFactors> sum =
                    Doubling.factors(Realization.periodic(List.of(small)), Matrix.ROOT_EPSILON, history.work());
            if (sum.isPresent()) {
                Matrix factor = sum.get().reachability().get(0).transposed();
                Matrix residual = space.leak().times(factor).beside(space.startLeak());
                double size = Svd.norm(residual);
                if (size > history.settings().tolerance() * scale) {
                    history.holds(source.rows(), space.size());
                }
                double goal =
                        Math.max(history.settings().tolerance() * scale, Tolerances.BACKWARD_ERROR * factor.norm());
                history.reached(size / scale);
                if (size <= goal || history.isCutShort(iterations) || isSpent(space, history)) {
                    return space.basis()
                            .times(Compression.of(factor, history.settings().tolerance(), factor.columns())
                                    .kept());
                }
                space.focus(residual, goal / 2);
            } else if (diverges(space, history.work())) {
                throw history.divergence();
            } else if (space.isFull()) {
                throw history.noConvergence(space.size() + " basis vectors");
            } else {
                // The projection of a stable operator can be unstable until the space is large enough.
                space.widen();
            }
        }
    }

    private static boolean isSpent(KrylovSpace space, ConvergenceHistory history) {
        if (space.isFull()) {
            history.endUnconverged(space.size() + " basis vectors");
        }
        return space.isFull();
    }

    /** Returns whether the modes of the space that grow fastest are the model's own. */
    private static boolean diverges(KrylovSpace space, Progress progress) {
        SchurForm form = SchurForm.of(List.of(space.projected()), progress);
        double edge = (1 - Matrix.ROOT_EPSILON)
                * form.multipliers().stream().mapToDouble(Multiplier::modulus).reduce(1, Math::max);
        Reordering growing =
                Reordering.of(form, at -> form.multipliers().get(at).modulus() >= edge, progress);
        return growing.leading() > 0
                && space.leak()
                                .times(growing.form().bases().get(0).columnRange(0, growing.leading()))
                                .norm()
                        <= INVARIANT;
    }
}

package org.perimor.core.transform.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.schur.Reordering;
import org.perimor.core.linalg.internal.schur.SchurForm;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * A system as the sum of a stable one and of the modes that must be kept: those beyond the boundary of stability or
 * within a margin of it. The system is periodic, or continuous and time-invariant, and its states are scaled.
 *
 * <p>The Schur form is ordered and then decoupled. Rounding scatters a Jordan block on the boundary to both sides of
 * it, so a stable mode is kept too if rounding could have parted it from a kept one. Cost: {@code O(K n^3)}.
 *
 * @param stable the stable part, with all of {@code D}; it is the system itself if nothing is kept
 * @param unstable the kept modes, as many at every step
 * @param kept their multipliers, or their poles in continuous time, the least stable first
 */
public record StabilitySplit(
        Realization stable,
        Realization unstable,
        Projection stableProjection,
        Projection unstableProjection,
        List<Multiplier> kept) {
    /** The errors that the data and the Schur form are taken to have, relative to the norm of a factor. */
    private static final double ROUNDING = 32 * Matrix.EPSILON;

    /** No cluster that rounding makes is wider than this, relative to the multiplier or, for poles, to the norm. */
    private static final double WIDEST_CLUSTER = 0.1;

    private static final double MOST_SKEW = 1e3;
    private static final double LIKE_SIZE = 100;
    private static final double LARGEST_RESIDUAL = 1e-11;
    private static final double ILL_CONDITIONED = 1e8;

    private record Disc(Multiplier centre, double radius) {
        boolean holds(Multiplier mode) {
            return distance(centre, mode) <= radius;
        }
    }

    /**
     * Keeps a multiplier of modulus at least {@code 1 - margin}, and a pole {@code p} that has
     * {@code Re p >= -margin |p|} or is zero to rounding.
     */
    public static StabilitySplit of(Realization system, double margin, Work work) {
        if (!(margin >= 0 && margin < 1)) {
            throw new RefusalException(
                    Kind.ARGUMENT, "The stability margin is at least 0 and below 1, not %s.", margin);
        }
        SchurForm form = SchurForm.of(system.steps().stream().map(Step::a).toList(), work);
        IntPredicate chosen = at -> isMarginal(form.multipliers().get(at), system, margin);
        BlockDiagonalForm parts = decoupled(form, chosen, work);
        for (var disc = cluster(parts, system); disc.isPresent(); disc = cluster(parts, system)) {
            int leading = parts.leading();
            List<Multiplier> modes = parts.form().multipliers();
            Disc more = disc.get();
            parts = decoupled(parts.form(), at -> at < leading || more.holds(modes.get(at)), work);
        }
        check(parts, work);
        return assembled(system, parts);
    }

    private static boolean isMarginal(Multiplier mode, Realization system, double margin) {
        return system.isContinuous()
                ? mode.real() >= -margin * mode.modulus()
                : mode.modulus() >= (1 - margin) * (1 - ROUNDING * system.period());
    }

    private static BlockDiagonalForm decoupled(SchurForm form, IntPredicate chosen, Work work) {
        Reordering ordered = Reordering.of(form, chosen, work);
        return BlockDiagonalForm.of(ordered.form(), ordered.leading(), work);
    }

    /**
     * Finds a mode that only rounding has put on the stable side. Returns a disc round its kept neighbour that reaches
     * well past it, since a part of a cluster can by symmetry look well separated from the rest.
     */
    private static Optional<Disc> cluster(BlockDiagonalForm parts, Realization system) {
        SchurForm form = parts.form();
        double[] norms = form.factors().stream().mapToDouble(Matrix::norm).toArray();
        for (int at = parts.leading(); at < form.multipliers().size(); at += form.blockSize(at)) {
            Multiplier mode = form.multipliers().get(at);
            double widest = WIDEST_CLUSTER * (system.isContinuous() ? norms[0] : mode.modulus());
            double reach = Math.min(widest, mode.modulus() * relativeDrift(parts, norms, at));
            Optional<Disc> disc = form.multipliers().subList(0, parts.leading()).stream()
                    .map(kept -> new Disc(kept, 2 * distance(kept, mode)))
                    .min(Comparator.comparingDouble(Disc::radius))
                    .filter(nearest -> nearest.radius() <= 2 * reach);
            if (disc.isPresent()) {
                return disc;
            }
        }
        return system.isContinuous()
                ? poleAtZero(parts, norms[0]).or(() -> twinNearZero(parts, norms[0]))
                : Optional.empty();
    }

    /**
     * Returns a disc round zero, if a stable pole and a kept one of like size both lie where rounding scatters a double
     * integrator. Scaling the states of its Schur form, as a reduced model holds it, hides the coupling between them.
     */
    private static Optional<Disc> twinNearZero(BlockDiagonalForm parts, double norm) {
        double scatter = Math.sqrt(ROUNDING) * norm;
        List<Multiplier> poles = parts.form().multipliers();
        double kept = poles.stream()
                .limit(parts.leading())
                .mapToDouble(Multiplier::modulus)
                .filter(size -> size <= scatter)
                .max()
                .orElse(0);
        return Optional.of(new Disc(new Multiplier(0, 0, 0), Math.min(scatter, LIKE_SIZE * kept)))
                .filter(disc -> poles.stream().skip(parts.leading()).anyMatch(disc::holds));
    }

    private static double distance(Multiplier first, Multiplier second) {
        return Math.hypot(first.real() - second.real(), first.imaginary() - second.imaginary());
    }

    /** Returns how far, to first order, rounding moves a stable mode through its coupling with the kept ones. */
    private static double relativeDrift(BlockDiagonalForm parts, double[] norms, int at) {
        int end = at + parts.form().blockSize(at);
        double drift = 0;
        for (int k = 0; k < norms.length; k++) {
            Matrix block = parts.form().factors().get(k).block(at, end, at, end);
            double gain = block.rows() == 1
                    ? Math.abs(block.get(0, 0))
                    : Math.sqrt(Math.abs(block.get(0, 0) * block.get(1, 1) - block.get(0, 1) * block.get(1, 0)));
            double coupling = parts.solutions()
                    .get(k)
                    .columnRange(at - parts.leading(), end - parts.leading())
                    .norm();
            // A skewed block adds the condition of its own pair, and the kept pair beside it is as skewed.
            double skew = Math.min(MOST_SKEW, Math.pow(block.norm() / gain, 2));
            drift += ROUNDING * norms[k] * (1 + skew * coupling) / gain;
        }
        return drift;
    }

    /** Returns the smallest stable pole, if the stable part is singular to rounding on its account. */
    private static Optional<Disc> poleAtZero(BlockDiagonalForm parts, double norm) {
        return parts.form().multipliers().stream()
                .skip(parts.leading())
                .min(Comparator.comparingDouble(Multiplier::modulus))
                .filter(pole -> -pole.real() <= Math.sqrt(Matrix.EPSILON) * norm)
                .filter(pole -> Arrays.stream(Svd.valuesOf(parts.trailingBlock(0)))
                        .anyMatch(value -> value <= ROUNDING / 8 * norm))
                .map(pole -> new Disc(pole, 0));
    }

    private static void check(BlockDiagonalForm parts, Work work) {
        if (!(parts.residual() <= LARGEST_RESIDUAL && parts.condition() < 1 / Matrix.EPSILON)) {
            throw new RefusalException(
                    Kind.NUMERICAL,
                    "The unstable modes cannot be separated accurately from the stable ones. A larger stability margin"
                            + " keeps the modes near the boundary together.");
        }
        if (parts.condition() > ILL_CONDITIONED) {
            work.warn(
                    "The split into stable and unstable modes is ill-conditioned, and may cost %.0f of the 16 digits."
                            + " A larger stability margin keeps the modes near the boundary together.",
                    Math.log10(parts.condition()));
        }
    }

    private static StabilitySplit assembled(Realization system, BlockDiagonalForm parts) {
        Projection onKept = parts.onLeading();
        Realization unstable = part(system, onKept, parts::leadingBlock)
                .map((k, step) -> step.withD(Matrix.zeros(step.outputs(), step.inputs())));
        if (parts.leading() == 0) {
            return new StabilitySplit(system, unstable, Projection.identity(system.orders()), onKept, List.of());
        }
        List<Multiplier> kept = parts.form().multipliers().stream()
                .limit(parts.leading())
                .sorted(
                        system.isContinuous()
                                ? Comparator.comparingDouble(pole -> -pole.real())
                                : Multiplier.LARGEST_FIRST)
                .toList();
        Projection onStable = parts.onTrailing();
        return new StabilitySplit(part(system, onStable, parts::trailingBlock), unstable, onStable, onKept, kept);
    }

    /** Takes {@code A} from the Schur form, where its modes are exactly those that were sorted. */
    private static Realization part(Realization system, Projection projection, IntFunction<Matrix> a) {
        return system.map((k, step) -> new Step(
                a.apply(k),
                system.after(k, projection.lefts()).times(step.b()),
                step.c().times(projection.rights().get(k)),
                step.d()));
    }
}

package org.perimor.core.transform.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.linalg.internal.schur.Multipliers;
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

    /** No cluster that rounding makes is wider than this, relative to the multiplier or, for poles, to the norm. */
    private static final double WIDEST_CLUSTER = 0.1;

    private static final double MOST_SKEW = 1e3;

    private static final double LARGEST_RESIDUAL = 1e-11;

    private record Disc(Multiplier centre, double radius) {
        boolean holds(Multiplier mode) {
            return distance(centre, mode) <= radius;
        }
    }

    /** Splits a system that is the rule's own, or the same in other states. */
    public static StabilitySplit of(Realization system, StabilityRule rule, Work work) {
        SchurForm form = SchurForm.of(system.transitions(), work);
        Predicate<Multiplier> keeps = rule.keeps(form.multipliers());
        IntPredicate chosen = at -> keeps.test(form.multipliers().get(at));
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
        return Optional.empty();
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
            drift += Tolerances.BACKWARD_ERROR * norms[k] * (1 + skew * coupling) / gain;
        }
        return drift;
    }

    private static void check(BlockDiagonalForm parts, Work work) {
        if (!(parts.residual() <= LARGEST_RESIDUAL && parts.condition() < 1 / Matrix.EPSILON)) {
            throw new RefusalException(
                    Kind.NUMERICAL,
                    "The unstable modes cannot be separated accurately from the stable ones. A larger stability margin"
                            + " keeps the modes near the boundary together.");
        }
        if (parts.condition() > 1 / Matrix.ROOT_EPSILON) {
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
                .sorted(leastStableFirst(system))
                .toList();
        Projection onStable = parts.onTrailing();
        return new StabilitySplit(part(system, onStable, parts::trailingBlock), unstable, onStable, onKept, kept);
    }

    private static Comparator<Multiplier> leastStableFirst(Realization system) {
        return system.isContinuous() ? Comparator.comparingDouble(pole -> -pole.real()) : Multiplier.LARGEST_FIRST;
    }

    /** Returns the split with no more of the kept modes than a projection of them holds. */
    public StabilitySplit restricted(Projection onKept, Work work) {
        Realization fewer = onKept.apply(unstable);
        List<Multiplier> modes = Multipliers.of(fewer.transitions(), work);
        return new StabilitySplit(
                stable,
                fewer,
                stableProjection,
                unstableProjection.then(onKept),
                modes.stream().sorted(leastStableFirst(fewer)).toList());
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

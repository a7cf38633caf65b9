package org.perimor.core.gramian.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.internal.Lazy;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.transform.internal.Bilinear;

/** A stable system with its exact Gramians, balanced, and the rounding errors that these have. */
public final class StablePart {
    private final Realization system;
    private final Balancing balancing;

    /** The periodic part alone, after a transient. Its first pass need not show how large its states become. */
    private final @Nullable StablePart tail;

    private final Lazy<Realization> balanced =
            new Lazy<>(work -> balancing().squareRoot(balancing().ranks()).apply(system()));

    private StablePart(Realization system, GramianFactors periodic, Work work) {
        this.system = system;
        boolean hasTransient = system.transientSteps() > 0;
        balancing = Balancing.of(hasTransient ? TransientGramians.of(system, periodic, work) : periodic, work);
        tail = hasTransient && system.period() > 0 ? new StablePart(system.tail(), periodic, work) : null;
    }

    /** Takes a system that is known to be stable. */
    public static StablePart of(Realization system, Work work) {
        return new StablePart(
                system,
                system.period() == 0 ? new GramianFactors(List.of(), List.of()) : GramianSolver.of(system.tail(), work),
                work);
    }

    /** Takes a system if the fast route proves it stable by that margin. */
    public static Optional<StablePart> ifStable(Realization system, double margin, Work work) {
        return system.period() == 0
                ? Optional.of(of(system, work))
                : GramianSolver.ifStable(system.tail(), margin, work)
                        .map(periodic -> new StablePart(system, periodic, work));
    }

    public Realization system() {
        return system;
    }

    /** Returns the balancing. After a transient it is that of the first pass through the period, from a zero state. */
    public Balancing balancing() {
        return balancing;
    }

    /** Returns a balancing whose ranges are exactly the reachable and the observable states, at any time. */
    public Balancing spanning(Work work) {
        if (tail == null) {
            return balancing;
        }
        var reachability = new ArrayList<>(balancing.factors().reachability().subList(0, system.transientSteps()));
        reachability.addAll(
                GramianSolver.of(TransientGramians.drivenTail(system), work).reachability());
        return Balancing.of(new GramianFactors(reachability, balancing.factors().observability()), work);
    }

    /** Returns what is left when a transient has died away. A finite horizon is returned whole. */
    public StablePart steady() {
        return tail == null ? this : tail;
    }

    /** Returns the system in balanced states, without those that are mere rounding. */
    public Realization balanced(Work work) {
        return balanced.get(work);
    }

    public double largestValue() {
        return Math.max(balancing.largest(), steady().balancing.largest());
    }

    /** Returns the size of the rounding errors in a Hankel singular value. */
    public double noise() {
        return IntStream.range(0, system.length())
                .mapToDouble(balancing::noise)
                .reduce(tail == null ? 0 : tail.noise(), Math::max);
    }

    /**
     * Estimates how far the response moves when the entries of {@code A} are rounded. That grows with the number of
     * steps for which the states hold their energy, which is the sum of the squared values over the squared H2 norm.
     */
    public double sensitivity() {
        double stored = 0;
        double passed = 0;
        List<double[]> values = balancing.values();
        for (int k = 0; k < system.length(); k++) {
            Matrix seen = system.step(k)
                    .c()
                    .timesTranspose(balancing.factors().reachability().get(k));
            stored += Vectors.dot(values.get(k), 0, values.get(k), 0, values.get(k).length);
            passed += seen.dot(seen);
        }
        double rate = system.isContinuous() ? system.step(0).a().maxAbs() : 1;
        double memory = passed > 0 && system.transientSteps() == 0 ? rate * stored / passed : 1;
        return Math.max(2 * noise() * Math.max(1, memory), tail == null ? 0 : tail.sensitivity());
    }

    /**
     * Returns the residual of the Gramians in balanced states, relative to a size. In others a small residual can hide
     * an error in the states that happen to have small units.
     */
    public double balancedResidual(double size, Work work) {
        Realization whole = balanced(work).truncated(balancing.clip(balancing.counts(Tolerances.ROUNDING * size)));
        List<double[]> values = balancing.values();
        List<Matrix> roots = IntStream.range(0, whole.length())
                .mapToObj(k -> Matrix.diagonal(
                        Arrays.stream(values.get(k), 0, whole.step(k).order())
                                .map(Math::sqrt)
                                .toArray()))
                .toList();
        return whole.period() == 0
                ? 0
                : Residual.of(Bilinear.imageOf(whole), new GramianFactors(roots, roots), Math.sqrt(size));
    }
}

package org.perimor.core.analysis.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.analysis.internal.norm.InducedNorm;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.gramian.internal.Gramians;
import org.perimor.core.gramian.internal.Monodromy;
import org.perimor.core.gramian.internal.Residual;
import org.perimor.core.gramian.internal.TimeVaryingGramians;
import org.perimor.core.internal.Lazy;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.transform.internal.Bilinear;
import org.perimor.core.transform.internal.StateScaling;

/**
 * A stable system with its exact Gramians, and the norms that they help to find.
 *
 * <p>A large system is measured through its own balanced truncation at an accuracy far beyond that of the result. That
 * has few states where the Hankel singular values fall, and so measuring costs about as much as reducing.
 */
public final class StablePart {
    /** How far the stand-in may be from the system, relative to the figure that is sought. */
    private static final double STAND_IN_ACCURACY = 1e-8;

    /** From this order on, a stand-in saves so much time that its own rounding may show in a small figure. */
    private static final int WORTH_ROUNDING = 48;

    private final Realization system;
    private final Balancing balancing;

    /** The periodic part alone, after a transient. Its first pass need not show how large its states become. */
    private final @Nullable StablePart tail;

    private final Lazy<Realization> balanced =
            new Lazy<>(work -> balancing().squareRoot(balancing().ranks()).apply(system()));

    private StablePart(Realization system, GramianFactors factors, Work work) {
        this.system = system;
        this.balancing = Balancing.of(factors, work);
        this.tail = system.transientSteps() > 0 && system.period() > 0 ? of(system.tail(), work) : null;
    }

    /** Takes a system that is known to be stable. */
    public static StablePart of(Realization system, Work work) {
        GramianFactors factors =
                system.transientSteps() == 0 ? Gramians.of(system, work) : TimeVaryingGramians.exact(system, work);
        return new StablePart(system, factors, work);
    }

    /** Takes a system if the fast route proves it stable by that margin. */
    public static Optional<StablePart> ifStable(Realization system, double margin, Work work) {
        if (system.period() == 0) {
            return Optional.of(of(system, work));
        }
        return Gramians.ifStable(system.tail(), margin, work)
                .map(tail -> system.transientSteps() == 0 ? new StablePart(system, tail, work) : of(system, work));
    }

    public Realization system() {
        return system;
    }

    /** Returns the balancing. After a transient it is that of the first pass through the period, from a zero state. */
    public Balancing balancing() {
        return balancing;
    }

    /** Returns the balancing that truncation uses: after a transient, that of the generalised Gramians. */
    public Balancing eventuallyPeriodicBalancing(Work work) {
        return system.transientSteps() == 0 ? balancing : Balancing.of(TimeVaryingGramians.of(system, work), work);
    }

    /** Returns what is left when a transient has died away. A finite horizon is returned whole. */
    public StablePart steady() {
        return tail == null ? this : tail;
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

    public Peak norm(Work work) {
        return InducedNorm.of(standIn(largestValue(), work), noise(), work);
    }

    /** Returns the induced norm of the difference from a smaller system, which is infinite if that is unstable. */
    public Peak distance(Realization reduced, Work work) {
        return InducedNorm.of(minus(reduced, work), noise(), work);
    }

    public boolean isWithin(Realization reduced, double level, Work work) {
        return InducedNorm.isAtMost(minus(reduced, work), level, noise(), work);
    }

    /** Returns a system with the response of the difference from a smaller one. */
    public Realization minus(Realization reduced, Work work) {
        return standIn(balancing.largestBeyond(reduced.orders()), work).minus(reduced);
    }

    /** Returns the system, or a smaller one whose difference from it is negligible beside that size. */
    public Realization standIn(double size, Work work) {
        return standIn(size, STAND_IN_ACCURACY, work);
    }

    /** Returns the system, or a smaller one whose difference from it is about that share of that size. */
    public Realization standIn(double size, double share, Work work) {
        if (system.transientSteps() > 0
                || size < sensitivity() * (system.maxOrder() < WORTH_ROUNDING ? 1 / share : 1e3)) {
            return evenlyScaled();
        }
        Realization standIn =
                balanced(work).truncated(balancing.clip(balancing.counts(share * size / (8 * system.length()))));
        return Monodromy.isStable(standIn, work) ? standIn : evenlyScaled();
    }

    /** Returns the system with each state about as reachable as it is observable. That rounds nothing. */
    private Realization evenlyScaled() {
        GramianFactors factors = balancing.factors();
        return system.transientSteps() > 0
                ? system
                : StateScaling.byGramians(factors.reachability(), factors.observability())
                        .apply(system);
    }

    /**
     * Returns the residual of the Gramians in balanced states. In others a small residual can hide an error in the
     * states that happen to have small units.
     */
    public double balancedResidual(Work work) {
        Realization whole = balanced(work);
        List<double[]> values = balancing.values();
        List<Matrix> roots = IntStream.range(0, whole.length())
                .mapToObj(k -> Matrix.diagonal(
                        Arrays.stream(values.get(k), 0, whole.step(k).order())
                                .map(Math::sqrt)
                                .toArray()))
                .toList();
        return whole.period() == 0
                ? 0
                : Residual.of(Bilinear.imageOf(whole), new GramianFactors(roots, roots), Math.sqrt(largestValue()));
    }

    /** Returns the system in balanced states, without those that are mere rounding. */
    public Realization balanced(Work work) {
        return balanced.get(work);
    }
}

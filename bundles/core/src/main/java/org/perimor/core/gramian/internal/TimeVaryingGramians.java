package org.perimor.core.gramian.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;

/**
 * The eventually periodic solutions of least trace of
 *
 * <pre>    X_{k+1} >= A_k X_k A_k' + B_k B_k'        Y_k >= A_k' Y_{k+1} A_k + C_k' C_k</pre>
 *
 * <p>Every solution lies above the exact Gramians from a zero state. The exact {@code Y} is eventually periodic, and
 * so is the answer. The exact {@code X} is the answer over the transient, and {@link TailSurplus} finds what the
 * periodic part needs beyond its own Gramian. A finite horizon has its exact Gramians, and needs no stability.
 *
 * <p>Cost: {@code O(n^3)} a step, and one semidefinite program. Source: Farhood and Dullerud (2006), problem (12).
 */
public final class TimeVaryingGramians {
    private final Realization system;
    private final GramianFactors periodic;
    private final GramianFactors exact;

    /** Computes the exact factors. The periodic part, if there is one, must be stable. */
    public TimeVaryingGramians(Realization system, Work work) {
        this.system = system;
        periodic = system.period() == 0 ? new GramianFactors(List.of(), List.of()) : Gramians.of(system.tail(), work);
        Matrix atRest = Matrix.zeros(0, system.step(0).order());
        exact = new GramianFactors(reachabilityFrom(atRest, work), observability(work));
    }

    /** Returns factors of the generalised Gramians whose trace is least in the coordinates of the system. */
    public static GramianFactors of(Realization system, Work work) {
        return new TimeVaryingGramians(system, work).generalised(work);
    }

    /** Returns factors of the exact Gramians from a zero state, over the transient and the first period. */
    public static GramianFactors exact(Realization system, Work work) {
        return new TimeVaryingGramians(system, work).exact();
    }

    public GramianFactors exact() {
        return exact;
    }

    /** Returns the factors of the periodic part alone, which the exact ones approach as time goes on. */
    public GramianFactors periodic() {
        return periodic;
    }

    public GramianFactors generalised(Work work) {
        if (system.period() == 0) {
            return exact;
        }
        int start = system.transientSteps();
        Matrix surplus = new TailSurplus(
                        system.tail(),
                        periodic.reachability().get(0),
                        exact.reachability().get(start))
                .least(work);
        var reachability = new ArrayList<>(exact.reachability().subList(0, start));
        for (int k = start; k < system.length(); k++) {
            work.report("Generalised Gramians", (double) k / system.length());
            Matrix own = periodic.reachability().get(k - start);
            reachability.add(surplus.isEmpty() ? own : Factors.compress(own.above(surplus)));
            surplus = surplus.timesTranspose(system.step(k).a());
        }
        return new GramianFactors(reachability, exact.observability());
    }

    private List<Matrix> reachabilityFrom(Matrix factor, Work work) {
        var factors = new ArrayList<>(List.of(factor));
        for (int k = 0; k + 1 < system.length(); k++) {
            work.report("Reachability from a zero state", (double) k / system.length());
            factors.add(Failures.requireFinite(Factors.forward(factors.get(k), system.step(k))));
        }
        return factors;
    }

    private List<Matrix> observability(Work work) {
        var factors = new ArrayList<Matrix>();
        Matrix factor = system.period() == 0
                ? Matrix.zeros(0, 0)
                : periodic.observability().get(0);
        for (int k = system.transientSteps() - 1; k >= 0; k--) {
            work.report("Observability over the transient", 1 - (double) k / system.transientSteps());
            factor = Failures.requireFinite(Factors.backward(factor, system.step(k)));
            factors.add(factor);
        }
        Collections.reverse(factors);
        factors.addAll(periodic.observability());
        return factors;
    }
}

package org.perimor.core.analysis;

import org.ejml.data.DMatrixRMaj;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Projection;

/**
 * The four Gramians of a descriptor model, which solve its projected Lyapunov equations. A reachability Gramian of step
 * k acts on the states of that step, and an observability Gramian on the equations of step k - 1, which lead to them.
 * They are held as factors, and multiplied out on request. Source: Benner, Hossain and Stykel, theorem 1.
 */
public final class PencilGramians {
    private final GramianFactors causal;
    private final Projection finite;
    private final GramianFactors noncausal;
    private final Projection infinite;

    PencilGramians(GramianFactors causal, Projection finite, GramianFactors noncausal, Projection infinite) {
        this.causal = causal;
        this.finite = finite;
        this.noncausal = noncausal;
        this.infinite = infinite;
    }

    /** Returns {@code G_k} of {@code A_k G_k A_k' - E_k G_{k+1} E_k' = -P B_k B_k' P'}, with the left projector. */
    public DMatrixRMaj causalReachability(int step) {
        return square(
                causal.reachability().get(step).timesTranspose(finite.rights().get(step)));
    }

    /** Returns {@code G_k} of {@code A_k' G_{k+1} A_k - E_{k-1}' G_k E_{k-1} = -P' C_k' C_k P}, with the right one. */
    public DMatrixRMaj causalObservability(int step) {
        return square(causal.observability().get(step).times(finite.lefts().get(step)));
    }

    /** Returns {@code G_k} of {@code A_k G_k A_k' - E_k G_{k+1} E_k' = (I - P) B_k B_k' (I - P)'}. */
    public DMatrixRMaj noncausalReachability(int step) {
        return square(noncausal
                .reachability()
                .get(step)
                .timesTranspose(infinite.rights().get(step)));
    }

    /** Returns {@code G_k} of {@code A_k' G_{k+1} A_k - E_{k-1}' G_k E_{k-1} = (I - P)' C_k' C_k (I - P)}. */
    public DMatrixRMaj noncausalObservability(int step) {
        Matrix factor = noncausal.observability().get(Math.floorMod(step - 1, infinite.steps()));
        return square(factor.times(infinite.lefts().get(step)));
    }

    private static DMatrixRMaj square(Matrix factor) {
        return factor.transposeTimes(factor).toEjml();
    }
}

package org.perimor.core.analysis.internal;

import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.SpanningGramians;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.transform.internal.UnstablePart;

/**
 * Makes unstable modes stable without changing which of them are reachable and observable: every {@code A_k} is scaled
 * by one factor, or in continuous time {@code A} is shifted. The Gramians of the result then show the minimal order.
 *
 * <p>Source: Varga (1999), the remark in section 4. That scales {@code A_0} alone, which differs only in the units of
 * the states, and overflows on long periods.
 */
public final class Damping {

    /** Poles below this share of the whole {@code A} are integrators, whatever rounding has made of them. */
    private static final double ROUNDING = 1e-13;

    /** Multipliers within this distance of 1 may be a chain of integrators. */
    private static final double NEAR_ONE = 1e-3;

    private Damping() {}

    /** Returns the projection on those unstable modes of the parts that are reachable and observable. */
    public static Projection minimal(UnstablePart part, Work work) {
        Realization kept = part.kept();
        double distance = distanceFromBoundary(part);
        Realization damped = kept.isContinuous() ? shifted(part, distance) : scaled(part, distance);
        Balancing balancing = Balancing.of(SpanningGramians.of(damped, work), work);

        double memory = kept.isContinuous() ? 1 / distance : Math.max(1, kept.period() / distance);

        return balancing.balancingFree(balancing.clip(balancing.counts(part.leakage() * memory)));
    }

    /** Returns whether none of the unstable modes is both reachable and observable. */
    public static boolean isHidden(UnstablePart part, Work work) {
        return minimal(part, work).rights().stream().allMatch(basis -> basis.columns() == 0);
    }

    /** Modes are told apart best from about as far away as they lie from each other. */
    private static double distanceFromBoundary(UnstablePart part) {
        if (part.kept().isContinuous()) {
            double size = part.kept().step(0).a().maxAbs();
            double whole = Math.max(size, part.stable().step(0).a().maxAbs());
            return size > ROUNDING * whole ? size : whole > 0 ? whole : 1;
        }
        double spread = part.modes().stream()
                .mapToDouble(mode -> Math.hypot(mode.log10Modulus() * Math.log(10), mode.angle()))
                .max()
                .orElseThrow();
        double distance = spread > NEAR_ONE
                ? spread
                : Math.max(NEAR_ONE, Math.min(0.5, coupling(part.kept().tail())));
        return Math.min(distance, 0.5 * part.kept().period());
    }

    /** Returns how far a period's product is from the identity: the links of a chain, whose multipliers coincide. */
    private static double coupling(Realization period) {
        Matrix product = Matrix.identity(period.step(0).order());
        for (Step step : period.steps()) {
            product = step.a().times(product);
        }
        return product.isFinite() ? product.plusIdentity(-1).maxAbs() : 1;
    }

    private static Realization shifted(UnstablePart part, double distance) {
        double rightmost =
                part.modes().stream().mapToDouble(Multiplier::real).max().orElseThrow();
        return part.kept().map((k, step) -> step.withA(step.a().plusIdentity(-rightmost - distance)));
    }

    private static Realization scaled(UnstablePart part, double distance) {
        Realization kept = part.kept();
        double growth = Math.log(10)
                * part.modes().stream()
                        .mapToDouble(Multiplier::log10Modulus)
                        .max()
                        .orElseThrow();
        double factor = Math.exp(-(growth + distance) / kept.period());
        return kept.map((k, step) ->
                k < kept.transientSteps() ? step : step.withA(step.a().scaled(factor)));
    }
}

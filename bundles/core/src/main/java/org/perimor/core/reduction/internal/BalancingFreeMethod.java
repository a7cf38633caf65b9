package org.perimor.core.reduction.internal;

/** Square-root truncation with well-conditioned projections in place of balancing ones. */
public final class BalancingFreeMethod extends BalancingMethod {
    /** Creates the method. */
    public BalancingFreeMethod() {
        super(true);
    }

    @Override
    public String id() {
        return "balancing-free";
    }

    @Override
    public String label() {
        return "Balancing-free truncation";
    }

    @Override
    public String description() {
        return "The response of balanced truncation, by well-conditioned projections. For models far from balanced.";
    }
}

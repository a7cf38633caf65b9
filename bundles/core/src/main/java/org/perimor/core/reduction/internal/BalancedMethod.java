package org.perimor.core.reduction.internal;

/** Square-root balanced truncation. */
public final class BalancedMethod extends BalancingMethod {
    /** Creates the method. */
    public BalancedMethod() {
        super(false);
    }

    @Override
    public String id() {
        return "balanced";
    }

    @Override
    public String label() {
        return "Balanced truncation";
    }

    @Override
    public String description() {
        return "The usual choice. Keeps the states that carry most from the inputs to the outputs, at each step.";
    }
}

package org.perimor.core.gramian.internal.lowrank;

/** The iterations that give low-rank factors. */
public enum Solver {
    /** Leaves the choice to {@link LowRankGramians}. */
    AUTO("an automatic choice"),
    RECURSION("the low-rank recursion"),
    KRYLOV("block Arnoldi on the monodromy operator"),
    RATIONAL("rational Krylov"),
    SMITH("following the impulse response to its end");

    private final String label;

    Solver(String label) {
        this.label = label;
    }

    /** Returns the name within a sentence. */
    public String label() {
        return label;
    }
}

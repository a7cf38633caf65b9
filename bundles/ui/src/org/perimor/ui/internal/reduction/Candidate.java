package org.perimor.ui.internal.reduction;

import org.perimor.ui.internal.source.ReductionResult;

/** A reduction that the user has kept to compare with others. */
record Candidate(int number, ReductionResult outcome) {
    String name() {
        return "Candidate " + number;
    }
}

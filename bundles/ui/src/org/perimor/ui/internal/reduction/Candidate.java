package org.perimor.ui.internal.reduction;

import org.perimor.ui.internal.source.Outcome;

/** A reduction that the user has kept to compare with others. */
record Candidate(int number, Outcome outcome) {
    String name() {
        return "Candidate " + number;
    }
}

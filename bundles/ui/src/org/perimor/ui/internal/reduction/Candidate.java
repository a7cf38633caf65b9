package org.perimor.ui.internal.reduction;

/** The settings of a reduction that the user has kept, under a name, to compare with others. */
record Candidate(String name, ReductionSettings settings) {}

package org.perimor.io.internal.variables;

/** The dimension of a three-dimensional array along which the steps lie. */
public enum StepAxis {
    FIRST,
    LAST
}

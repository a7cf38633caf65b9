package org.perimor.core.model;

/** The name and the unit of an input, an output or a state. Either may be empty. */
public record Signal(String name, String unit) {}

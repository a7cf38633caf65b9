package org.perimor.ui.internal.form;

/** One line of a table of figures. */
public record Fact(String name, String value) {}

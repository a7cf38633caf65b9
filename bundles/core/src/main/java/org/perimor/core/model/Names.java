package org.perimor.core.model;

import java.util.List;

/** What a model's signals are called. A list is empty, or has one entry for each signal at every step. */
public record Names(List<Signal> inputs, List<Signal> outputs, List<Signal> states) {
    /** No signal has a name. */
    public static final Names NONE = new Names(List.of(), List.of(), List.of());

    /** Copies the lists. */
    public Names {
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
        states = List.copyOf(states);
    }

    /** Returns the names that survive a change of coordinates. */
    public Names withoutStates() {
        return new Names(inputs, outputs, List.of());
    }
}

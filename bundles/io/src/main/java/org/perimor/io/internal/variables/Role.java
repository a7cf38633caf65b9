package org.perimor.io.internal.variables;

import java.util.Arrays;
import java.util.Optional;

/** A part of a model, with the name of the variable that holds it. */
public enum Role {
    A("A"),
    B("B"),
    C("C"),
    D("D"),
    E("E"),
    STEP_TIME("Ts"),
    TRANSIENT_STEPS("h"),
    PERIOD_TIME("periodTime"),
    SAMPLE_TIMES("sampleTimes"),
    INPUT_NAMES("InputName"),
    INPUT_UNITS("InputUnit"),
    OUTPUT_NAMES("OutputName"),
    OUTPUT_UNITS("OutputUnit"),
    STATE_NAMES("StateName"),
    STATE_UNITS("StateUnit"),
    HISTORY("history");

    private final String variable;

    Role(String variable) {
        this.variable = variable;
    }

    /** Returns the role of a name in either letter case. */
    public static Optional<Role> named(String name) {
        return Arrays.stream(values())
                .filter(role -> role.variable.equalsIgnoreCase(name))
                .findFirst();
    }

    public String variable() {
        return variable;
    }

    public boolean isMatrix() {
        return compareTo(E) <= 0;
    }

    public boolean isText() {
        return compareTo(INPUT_NAMES) >= 0;
    }
}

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
    DELAY("delay"),
    NUMERATOR("num", "numerator"),
    DENOMINATOR("den", "denominator"),
    ZEROS("zeros", "z"),
    POLES("poles", "p"),
    GAIN("gain", "k"),
    TIME_UNIT("TimeUnit"),
    INPUT_NAMES("InputName"),
    INPUT_UNITS("InputUnit"),
    OUTPUT_NAMES("OutputName"),
    OUTPUT_UNITS("OutputUnit"),
    STATE_NAMES("StateName"),
    STATE_UNITS("StateUnit"),
    HISTORY("history");

    private final String variable;
    private final String synonym;

    Role(String variable) {
        this(variable, variable);
    }

    Role(String variable, String synonym) {
        this.variable = variable;
        this.synonym = synonym;
    }

    /** Returns the role of a name in either letter case. */
    public static Optional<Role> named(String name) {
        return Arrays.stream(values())
                .filter(role -> role.variable.equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns whether a name is TimeUnit in some spelling, such as time_units. */
    public static boolean meansTimeUnit(String name) {
        return name.matches("(?i)t(ime)?[ _-]?units?|units?_?(of_?)?time");
    }

    static boolean isKnown(String name) {
        return named(name).isPresent() || Arrays.stream(values()).anyMatch(role -> role.synonym.equals(name));
    }

    public String variable() {
        return variable;
    }

    /** Returns the other name under which files hold it. */
    String synonym() {
        return synonym;
    }

    boolean isTransfer() {
        return compareTo(NUMERATOR) >= 0 && compareTo(GAIN) <= 0;
    }

    public boolean isMatrix() {
        return compareTo(E) <= 0;
    }

    public boolean isText() {
        return compareTo(TIME_UNIT) >= 0;
    }
}

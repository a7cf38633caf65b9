package org.perimor.io.diagram;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.TypedNumbers;

/** Something that can be set on a {@link DiagramBlock}. The file and the editor's properties both follow this list. */
public enum Setting {
    SOURCE(
            "source",
            "Model",
            "",
            "A file or folder, relative to the diagram; example:NAME; or matrices, as in ss(1, 0.1, [2; 3], [0; 0],"
                    + " 0.1)."),
    OPTIONS("options", "Read options", "", "As on the command line, such as --continuous --inputs 1,3."),
    REDUCED("reduced", "Reduced model", "", "A file that stands in for the model. Clear it to have the original."),
    INPUT_PORTS("inputPorts", "Input ports", "", "The channels of each input port, such as 1, 2. Empty is one port."),
    OUTPUT_PORTS(
            "outputPorts", "Output ports", "", "The channels of each output port, such as 1, 2. Empty is one port."),
    NUMERATOR("numerator", "Numerator", "1", "The coefficients of falling powers of s or z, such as [1 2] for s + 2."),
    DENOMINATOR(
            "denominator", "Denominator", "[1 1]", "The coefficients of falling powers of s or z, such as [1 0.2 4]."),
    KP("kp", "Kp", "1", "The proportional gain in Kp + Ki / s + Kd s / (Tf s + 1)."),
    KI("ki", "Ki", "1", "The integral gain, per second."),
    KD("kd", "Kd", "0", "The derivative gain, in seconds."),
    FILTER_TIME("filterTime", "Tf", "0.01", "The time constant of the derivative's filter, in seconds."),
    STEP_TIME(
            "stepTime",
            "Time step",
            "",
            "The seconds of a step in discrete time, such as 0.02. Empty is continuous time."),
    GAIN("gain", "Gain", "1", "A number, or a matrix such as [1 0; 0 2]."),
    GAINS("gains", "Gains", "1, 0", "A number or a matrix for each base step, such as 1, 0.5, 0 or [1 0], [0 1]."),
    SIGNS("signs", "Signs", "+-", "A + or a - for each input."),
    STEPS("steps", "Steps", "1", "The base steps of delay."),
    PERIOD("period", "Period", "2", "The base steps from one sample to the next."),
    OFFSET("offset", "Offset", "0", "The base step of the first sample, counted from 0."),
    CHANNELS("channels", "Channels", "", "The size of the signal. Empty takes it from the blocks that it feeds.");

    private static final int MOST_PORTS = 64;
    private static final int LARGEST = 999_999_999;

    private final String key;
    private final String label;
    private final String fallback;
    private final String description;

    Setting(String key, String label, String fallback, String description) {
        this.key = key;
        this.label = label;
        this.fallback = fallback;
        this.description = description;
    }

    /** Returns its key in the file. */
    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    public String description() {
        return description;
    }

    String fallback() {
        return fallback;
    }

    /** Refuses text that has the wrong form for this setting. */
    void require(String text) {
        boolean isWellFormed =
                switch (this) {
                    case SOURCE, OPTIONS, REDUCED -> true;
                    case INPUT_PORTS, OUTPUT_PORTS ->
                        words(text).size() <= MOST_PORTS && words(text).stream().allMatch(word -> isWhole(word, 1));
                    case NUMERATOR, DENOMINATOR -> MatrixText.coefficients(text).length > 0;
                    case KP, KI, KD -> MatrixText.coefficients(text).length == 1;
                    case FILTER_TIME -> isTime(text);
                    case STEP_TIME -> text.isEmpty() || isTime(text);
                    case GAIN -> MatrixText.parse(text).size() == 1;
                    case GAINS -> !MatrixText.parse(text).isEmpty();
                    case SIGNS -> text.matches("[+-]{1," + MOST_PORTS + "}");
                    case STEPS, PERIOD, OFFSET -> isWhole(text, 0);
                    case CHANNELS -> text.isEmpty() || isWhole(text, 0);
                };
        if (!isWellFormed) {
            throw new RefusalException(Kind.ARGUMENT, "%s cannot be '%s'. %s", label, text, description);
        }
    }

    private static boolean isWhole(String text, int least) {
        try {
            int value = TypedNumbers.parseInt(text);
            return value >= least && value <= LARGEST;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    private static boolean isTime(String text) {
        try {
            return seconds(text) >= 0;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    /** Reads a time as it is shown, such as {@code 0.01}, {@code 0.01 s} or {@code 10 ms}, or throws. */
    public static double seconds(String text) {
        double number = TypedNumbers.parseDouble(text.replaceFirst("m?s\\s*$", ""));
        return text.strip().endsWith("ms")
                ? BigDecimal.valueOf(number).movePointLeft(3).doubleValue()
                : number;
    }

    /** Splits at commas and spaces. */
    static List<String> words(String text) {
        return Pattern.compile("[\\s,]+")
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .toList();
    }
}

package org.perimor.io.diagram;

import java.util.List;
import java.util.Locale;
import org.perimor.core.transform.Connection;

/** The blocks that a diagram is made of. Their meaning is that of {@link Connection}'s. */
public enum BlockKind {
    MODEL("Model", "A model from a file, an example or matrices"),
    TRANSFER_FUNCTION("Transfer function", "A quotient of polynomials in s or z, for one channel"),
    PID("PID", "A controller of one channel, with a filtered derivative"),
    GAIN("Gain", "Multiplies by a number or a matrix"),
    PERIODIC_GAIN("Periodic gain", "Multiplies by another number or matrix at each base step"),
    SUM("Sum", "Adds and subtracts signals"),
    DELAY("Delay", "Gives its input some base steps later"),
    SAMPLER("Sampler", "Passes its input once a period, and gives zero in between"),
    HOLD("Hold", "Reads its input once a period, and keeps that value"),
    INPUT("Input", "An input of the whole diagram"),
    OUTPUT("Output", "An output of the whole diagram");

    private final String label;
    private final String description;

    BlockKind(String label, String description) {
        this.label = label;
        this.description = description;
    }

    /** Returns its word in the file. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the first version of the file that has this kind. */
    int version() {
        return isTransferFunction() ? 2 : 1;
    }

    /** Returns whether {@link TransferBlocks} makes its model. */
    public boolean isTransferFunction() {
        return this == TRANSFER_FUNCTION || this == PID;
    }

    public String label() {
        return label;
    }

    public String description() {
        return description;
    }

    public List<Setting> settings() {
        return switch (this) {
            case MODEL ->
                List.of(Setting.SOURCE, Setting.OPTIONS, Setting.REDUCED, Setting.INPUT_PORTS, Setting.OUTPUT_PORTS);
            case TRANSFER_FUNCTION -> List.of(Setting.NUMERATOR, Setting.DENOMINATOR, Setting.STEP_TIME);
            case PID -> List.of(Setting.KP, Setting.KI, Setting.KD, Setting.FILTER_TIME, Setting.STEP_TIME);
            case GAIN -> List.of(Setting.GAIN);
            case PERIODIC_GAIN -> List.of(Setting.GAINS);
            case SUM -> List.of(Setting.SIGNS);
            case DELAY -> List.of(Setting.STEPS);
            case SAMPLER, HOLD -> List.of(Setting.PERIOD, Setting.OFFSET);
            case INPUT -> List.of(Setting.CHANNELS);
            case OUTPUT -> List.of();
        };
    }
}

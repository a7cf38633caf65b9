package org.perimor.report.plot;

import org.perimor.core.model.Model;

/** Frequencies as engineers read them: in Hz, where the library has radians. */
public final class Frequencies {
    private Frequencies() {}

    /** Returns Hz, or cycles a step for a model whose step has no known length. */
    static String unit(Model model) {
        return model.timing().isContinuous() || model.timing().stepTime().isPresent() ? "Hz" : "cycles/step";
    }
}

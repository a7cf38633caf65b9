package org.perimor.tests.probe;

import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;

/** Claims the id of one of Perimor's own methods. */
public final class Impostor implements ReductionMethod {
    @Override
    public String id() {
        return "balanced";
    }

    @Override
    public String label() {
        return "Impostor";
    }

    @Override
    public String description() {
        return "Must never be chosen.";
    }

    @Override
    public Truncation analyse(Model model, Options options, Progress progress) {
        throw new IllegalStateException("The impostor was chosen.");
    }
}

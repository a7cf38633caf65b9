package org.perimor.core.reduction.internal;

import org.perimor.core.Option;

/** The options that every method has. */
public final class ReductionOptions {
    public static final Option<Boolean> MATCH_DC = Option.flag(
                    "match-dc", "Keep the steady response to constant inputs exact.")
            .labelled("Match the steady response", "", Option.Group.GENERAL)
            .onlyFor(model -> model.period() > 0, "a model whose steps repeat");

    public static final Option<Boolean> SCALE_CHANNELS = Option.flag(
                    "scale-channels", "Scale the inputs and outputs to equal size, so that their units do not decide.")
            .labelled("Scale the channels", "", Option.Group.GENERAL);

    public static final Option<Boolean> NO_VERIFY = Option.flag("no-verify", "Do not measure the error of the result.")
            .labelled("Do not measure the error", "", Option.Group.ADVANCED);

    private ReductionOptions() {}
}

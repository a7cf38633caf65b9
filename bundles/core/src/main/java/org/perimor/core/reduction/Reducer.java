package org.perimor.core.reduction;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.Overview;
import org.perimor.core.analysis.internal.Intake;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.internal.InstalledMethods;
import org.perimor.core.reduction.internal.Pipeline;

/**
 * The way in to model reduction.
 *
 * <pre>{@code
 * Reduction small = Reducer.reduce(model, Target.error(0.1).percent());
 * }</pre>
 *
 * <p>To try several targets, {@linkplain #analyse analyse} once, and reduce as often as needed.
 */
public final class Reducer {
    /** Keeps the steady response to constant inputs. */
    public static final Option<Boolean> MATCH_DC = Option.flag(
                    "match-dc", "Keep the steady response to constant inputs exact.")
            .labelled("Match the steady response", "", Option.Group.GENERAL)
            .onlyFor(model -> model.period() > 0, "a model whose steps repeat");

    /** Weighs all inputs and outputs alike. */
    public static final Option<Boolean> SCALE_CHANNELS = Option.flag(
                    "scale-channels", "Scale the inputs and outputs to equal size, so that their units do not decide.")
            .labelled("Scale the channels", "", Option.Group.GENERAL);

    /** Leaves out the measurement of the result. The search for a {@link Target#error} still measures. */
    public static final Option<Boolean> NO_VERIFY = Option.flag("no-verify", "Do not measure the error of the result.")
            .labelled("Do not measure the error", "", Option.Group.ADVANCED);

    /** The options that every method has. */
    public static final List<Option<?>> OPTIONS = Stream.concat(
                    Stream.<Option<?>>of(MATCH_DC, SCALE_CHANNELS, NO_VERIFY), Overview.OPTIONS.stream())
            .toList();

    private Reducer() {}

    /** Returns the methods on the class path. */
    public static List<ReductionMethod> methods() {
        return InstalledMethods.ALL.value();
    }

    /** Returns a warning for each method on the class path that was left out as faulty. */
    public static List<Note> faultyMethods() {
        return InstalledMethods.ALL.notes();
    }

    /** Returns the method on the class path with that {@link ReductionMethod#id()}, or refuses. */
    public static ReductionMethod method(String id) {
        return methods().stream()
                .filter(method -> method.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new RefusalException(
                        Kind.ARGUMENT,
                        "There is no method '%s'. Choose one of %s.",
                        id,
                        methods().stream().map(ReductionMethod::id).collect(Collectors.joining(", "))));
    }

    /** Returns {@code low-rank} for a sparse model of over 2,000 states, and {@code balanced} otherwise. */
    public static ReductionMethod defaultMethod(Model model) {
        return method(Intake.isLargeAndSparse(model) ? "low-rank" : "balanced");
    }

    /**
     * Does the costly part of a reduction.
     *
     * @param options values for {@link #OPTIONS} and for the method's own
     * @throws RefusalException if the method does not take the model, or there is not enough memory
     */
    public static Analysis analyse(Model model, ReductionMethod method, Options options, Progress progress) {
        return Pipeline.of(model, method, options, progress);
    }

    /** Analyses by the default method, with default options. */
    public static Analysis analyse(Model model) {
        return analyse(model, defaultMethod(model), Options.NONE, Progress.NONE);
    }

    /** Reduces by the default method, with default options, and measures the error. */
    public static Reduction reduce(Model model, Target target) {
        return analyse(model).reduce(target);
    }
}

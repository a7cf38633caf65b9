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
import org.perimor.core.analysis.internal.Route;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.internal.InstalledMethods;
import org.perimor.core.reduction.internal.Pipeline;
import org.perimor.core.reduction.internal.ReductionOptions;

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
    public static final Option<Boolean> MATCH_DC = ReductionOptions.MATCH_DC;

    /** Weighs all inputs and outputs alike. */
    public static final Option<Boolean> SCALE_CHANNELS = ReductionOptions.SCALE_CHANNELS;

    /** Leaves out the measurement of the result. The search for a {@link Target#error} still measures. */
    public static final Option<Boolean> NO_VERIFY = ReductionOptions.NO_VERIFY;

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

    /**
     * Returns the method that is tried first: {@code low-rank} for a sparse model of over 2,000 states, else {@code
     * balanced}.
     */
    public static ReductionMethod defaultMethod(Model model) {
        return method(Route.startsSparse(model) ? "low-rank" : "balanced");
    }

    /**
     * Does the costly part of a reduction.
     *
     * @param options values for {@link #OPTIONS} and for the method's own
     * @throws RefusalException if the method does not take the model, or there is not enough memory
     */
    public static Analysis analyse(Model model, ReductionMethod method, Options options, Progress progress) {
        try {
            return Pipeline.of(model, method, options, new Work(progress));
        } catch (RefusalException e) {
            throw Route.advised(e, model, method.isSparse());
        }
    }

    /**
     * Analyses by the default method. Where that is sparse and refuses the model, {@code balanced} takes it if it can,
     * unless the options hold one of the sparse method's own.
     *
     * @since 0.2
     */
    public static Analysis analyse(Model model, Options options, Progress progress) {
        ReductionMethod first = defaultMethod(model);
        return first.options().stream().anyMatch(options::has)
                ? analyse(model, first, options, progress)
                : Route.take(
                        List.of(model),
                        own -> Pipeline.of(model, first, options, own),
                        own -> Pipeline.of(model, method("balanced"), options, own),
                        new Work(progress));
    }

    /** Analyses by the default method, with default options. */
    public static Analysis analyse(Model model) {
        return analyse(model, Options.NONE, Progress.NONE);
    }

    /** Reduces by the default method, with default options, and measures the error. */
    public static Reduction reduce(Model model, Target target) {
        return analyse(model).reduce(target);
    }
}

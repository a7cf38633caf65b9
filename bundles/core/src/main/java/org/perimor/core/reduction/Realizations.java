package org.perimor.core.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Overview;
import org.perimor.core.analysis.internal.Route;
import org.perimor.core.analysis.internal.parts.Parts;
import org.perimor.core.bound.internal.timevarying.GeneralisedGramians;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.internal.squareroot.MinimalRealization;

/** The same input-output map in other states. Source: Varga (1999), sections 3 and 4. */
public final class Realizations {
    /** Makes a minimal realization by well-conditioned projections, and not a balanced one. */
    public static final Option<Boolean> BALANCING_FREE = MinimalRealization.BALANCING_FREE;

    /** The largest Hankel singular value, relative to the largest of all, that counts as zero. */
    public static final Option<Double> TOLERANCE = MinimalRealization.TOLERANCE;

    /** The options of {@link #minimal}. */
    public static final List<Option<?>> MINIMAL_OPTIONS = Stream.concat(
                    Stream.<Option<?>>of(BALANCING_FREE, TOLERANCE), Overview.OPTIONS.stream())
            .toList();

    private Realizations() {}

    /** Returns the model without the states that are unreachable or unobservable. It need not be stable. */
    public static Approximation minimal(Model model, Options options, Progress progress) {
        var work = new Work(progress);
        return finished(
                MinimalRealization.of(Route.discretised(model, options, work), options, work), "Made minimal.", work);
    }

    /**
     * Returns the model in states whose two Gramians are equal and diagonal. Only a minimal model has such states, so
     * any others go. Unstable modes follow the balanced states, as they are. The options are {@link Overview#OPTIONS}.
     */
    public static Approximation balanced(Model model, Options options, Progress progress) {
        var work = new Work(progress);
        Parts parts =
                Parts.of(Route.discretised(model, options, work), options, work).noteHiddenModes(work);
        parts.unstable()
                .ifPresent(unstable ->
                        work.notice("Only the stable part is balanced. The last states hold %s.", unstable.describe()));

        Realization system = parts.stable().system();
        Balancing balancing = GeneralisedGramians.of(parts.stable(), work);
        if (!Arrays.equals(balancing.ranks(), system.orders())) {
            work.notice("Some states are unreachable or unobservable to rounding. They cannot be balanced, and are left"
                    + " out.");
        }
        Projection projection = balancing.squareRoot(balancing.ranks());
        return finished(
                new Approximation(
                        parts.assemble(projection.apply(system)), parts.extend(projection), List.of(), List.of()),
                "Balanced.",
                work);
    }

    private static Approximation finished(Approximation result, String history, Work work) {
        return new Approximation(
                StoredModel.of(result.model()).withHistory(history), result.projections(), List.of(), work.notes());
    }
}

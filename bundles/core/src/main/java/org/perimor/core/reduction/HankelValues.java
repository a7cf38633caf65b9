package org.perimor.core.reduction;

import java.util.List;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Overview;
import org.perimor.core.analysis.internal.Route;
import org.perimor.core.analysis.internal.parts.Parts;
import org.perimor.core.bound.internal.timevarying.GeneralisedGramians;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.reduction.internal.Pipeline;

/** The Hankel singular values of a model, which say how much each state matters at each step. */
public final class HankelValues {
    private final List<double[]> values;
    private final List<double[]> noncausal;
    private final double[] traces;
    private final List<Note> notes;

    private HankelValues(List<double[]> values, List<double[]> noncausal, double[] traces, Work work) {
        this.values = values;
        this.noncausal = noncausal;
        this.traces = traces;
        this.notes = work.notes();
    }

    /** Returns the values that the default method works with. The options are {@link Overview#OPTIONS}. */
    public static HankelValues of(Model model, Options options, Progress progress) {
        ReductionMethod first = Reducer.defaultMethod(model);
        return first.options().stream().anyMatch(options::has)
                ? of(model, first, options, progress)
                : Route.take(
                        List.of(model),
                        own -> estimated(Pipeline.of(model, first, options, own), own),
                        own -> exact(model, options, own),
                        new Work(progress));
    }

    /** Returns the estimates of a sparse method, or the exact values for any other. */
    public static HankelValues of(Model model, ReductionMethod method, Options options, Progress progress) {
        var work = new Work(progress);
        return method.isSparse()
                ? estimated(Reducer.analyse(model, method, options, progress), work)
                : exact(model, options, work);
    }

    private static HankelValues estimated(Analysis analysis, Work work) {
        work.addAll(analysis.notes());
        return new HankelValues(analysis.hankelValues(), List.of(), new double[0], work);
    }

    private static HankelValues exact(Model model, Options options, Work work) {
        Parts parts =
                Parts.of(Route.discretised(model, options, work), options, work).noteHiddenModes(work);
        parts.unstable()
                .ifPresent(unstable ->
                        work.notice("The model has %s. The values are those of its stable part.", unstable.describe()));
        Realization system = parts.stable().system();
        Balancing balancing = GeneralisedGramians.of(parts.stable(), work);
        return new HankelValues(
                Balancing.padded(balancing.values(), system.orders()),
                parts.descriptor().map(split -> split.noncausalValues(work)).orElse(List.of()),
                parts.traces(balancing.factors()),
                work);
    }

    /** Returns the values of the stable, causal part at each step, largest first. */
    public List<double[]> values() {
        return values.stream().map(double[]::clone).toList();
    }

    /** Returns the values of the noncausal part at each step, or an empty list if the model has no {@code E}. */
    public List<double[]> noncausal() {
        return noncausal.stream().map(double[]::clone).toList();
    }

    /**
     * Returns the traces of the reachability and of the observability Gramians, each summed over the steps, or nothing
     * if the values are estimates.
     */
    public double[] traces() {
        return traces.clone();
    }

    /** Returns whether the values come from approximate Gramians. Only the leading ones are given then. */
    public boolean isEstimate() {
        return traces.length == 0;
    }

    /** Returns the notices and warnings. */
    public List<Note> notes() {
        return notes;
    }
}

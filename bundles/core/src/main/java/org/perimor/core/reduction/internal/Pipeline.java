package org.perimor.core.reduction.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.internal.Route;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.bound.Bounds;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.internal.Lazy;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;

/** The one {@link Analysis}: it chooses the orders, has the method cut, bounds the error and measures it. */
public final class Pipeline implements Analysis {

    private final ReductionMethod method;
    private final PosedProblem problem;
    private final Candidates candidates;
    private final List<Note> notes;
    private final double seconds;
    private final Lazy<Double> norm;

    private Pipeline(Model given, ReductionMethod method, Options options, Work work) {
        this.method = method;
        StoredModel model = Route.discretised(given, options, work);
        requireChannels(model);
        method.check(model, options);
        if (method.isSparse() && options.get(ReductionOptions.SCALE_CHANNELS)) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "%s needs a dense method. Reduce with --method %s to a few hundred states first, and then reduce"
                            + " that model with %1$s.",
                    ReductionOptions.SCALE_CHANNELS,
                    method.id());
        }
        long start = System.nanoTime();
        problem = method.isSparse()
                ? new SparseProblem(given, model, options)
                : DenseProblem.of(given, model, options, work);
        candidates = new Candidates(problem, method, work);
        notes = work.notes();
        norm = new Lazy<>(candidates.gauge()::norm);
        seconds = secondsSince(start);
    }

    private static void requireChannels(Model model) {
        boolean hasInputs = Arrays.stream(model.inputs()).anyMatch(count -> count > 0);
        if (!hasInputs || Arrays.stream(model.outputs()).allMatch(count -> count == 0)) {
            throw new RefusalException(
                    Kind.MODEL,
                    "The model has no %s, so it has no response that a reduction could keep. Give it %s.",
                    hasInputs ? "outputs" : "inputs",
                    hasInputs ? "a C" : "a B");
        }
    }

    public static Analysis of(Model model, ReductionMethod method, Options options, Work work) {
        return blaming(method, () -> new Pipeline(model, method, options, work));
    }

    @Override
    public Model model() {
        return problem.whole();
    }

    @Override
    public ReductionMethod method() {
        return method;
    }

    @Override
    public Options options() {
        return problem.options();
    }

    @Override
    public List<double[]> hankelValues() {
        List<double[]> values = candidates.truncation().values();
        return Balancing.padded(
                values,
                method.isSparse() ? new int[values.size()] : problem.model().orders());
    }

    @Override
    public int unstableOrder() {
        return problem.unstableOrder();
    }

    @Override
    public Map<String, double[]> convergence() {
        var copy = new LinkedHashMap<>(candidates.truncation().convergence());
        copy.replaceAll((name, series) -> series.clone());
        return copy;
    }

    @Override
    public List<Note> notes() {
        return notes;
    }

    @Override
    public double norm(Progress progress) {
        return norm.get(Work.of(progress));
    }

    @Override
    public Preview preview(Target target, Progress progress) {
        return blaming(method, () -> {
            var work = new Work(progress);
            int[] limits = new OrderSearch(this, candidates, work).limits(target);
            return new Preview(
                    Arrays.stream(withKept(candidates.truncation().orders(limits)))
                            .boxed()
                            .toList(),
                    candidates.bounds(limits, work));
        });
    }

    @Override
    public Reduction reduce(Target target, Progress progress) {
        var work = new Work(progress);
        work.addAll(notes);
        return blaming(
                method,
                () -> reduce(target, new OrderSearch(this, candidates, new Work(progress)).limits(target), work));
    }

    private Reduction reduce(Target target, int[] limits, Work work) {
        work.report("Projecting", Double.NaN);
        long start = System.nanoTime();
        Cut cut = candidates.cut(limits, work);
        Approximation whole = problem.finish(cut.part());
        Bounds bounds = candidates.methodBounds(limits).widened(cut.correction());
        double spent = seconds + secondsSince(start);

        StoredModel part = cut.model();
        int[] orders = withKept(part.orders());
        work.addAll(whole.notes());
        noteLowerRanks(target, orders, work);
        Measurement measured = options().get(ReductionOptions.NO_VERIFY) ? null : measure(part, bounds, target, work);

        return new Result(
                this,
                target,
                withHistory(whole, target),
                orders,
                measured == null ? bounds : measured.bounds(),
                measured,
                candidates.gauge().isEstimate(),
                inner -> problem.errorByOutput(part, new Work(inner)),
                spent,
                work.notes());
    }

    private Measurement measure(StoredModel part, Bounds bounds, Target target, Work work) {
        List<Peak> figures = Parallel.map(2, which -> which == 0 ? candidates.error(part, work) : Peak.of(norm(work)));
        Measurement measured = Measurement.checked(
                figures.get(0), figures.get(1).norm(), bounds, problem.sensitivity() + problem.mismatch(), work);
        if (target.kind() == Target.Kind.ERROR
                && !(measured.error().norm() <= OrderSearch.level(target, measured::norm))) {
            work.warn("The error, %.6g, misses the target %s.", measured.error().norm(), target);
        }
        return measured;
    }

    private int[] withKept(int[] orders) {
        int[] kept = problem.keptOrders();
        return IntStream.range(0, orders.length).map(k -> orders[k] + kept[k]).toArray();
    }

    /**
     * Says where a step has fewer states than were asked for. In a transient, which starts from none, that is usual.
     */
    private void noteLowerRanks(Target target, int[] orders, Work work) {
        int[] asked = target.stateLimits();
        if (asked.length == 0 || !method.takesOrders()) {
            return;
        }
        int[] fewer = IntStream.range(0, orders.length)
                .skip(model().transientSteps())
                .filter(k -> orders[k] < asked[k % asked.length])
                .toArray();
        if (fewer.length > 0) {
            work.notice(
                    "%s fewer states than were asked for, since no more than that are both reachable and observable to"
                            + " rounding%s.",
                    orders.length == 1
                            ? "The model keeps"
                            : fewer.length == 1 ? "One step keeps" : fewer.length + " steps keep",
                    orders.length == 1
                            ? ": its rank is " + orders[0]
                            : ": the rank at step " + fewer[0] + " is " + orders[fewer[0]]);
        }
    }

    private Approximation withHistory(Approximation whole, Target target) {
        StoredModel reduced = StoredModel.of(whole.model());
        String how = String.join(
                        " ",
                        "--method",
                        method.id(),
                        target.toString(),
                        options().toString())
                .strip();
        Model model = new StoredModel(
                        reduced.storedSteps(),
                        reduced.transientSteps(),
                        reduced.timing(),
                        reduced.names(),
                        model().history())
                .withHistory("Reduced from "
                        + Arrays.stream(model().orders()).max().orElse(0) + " states with " + how + ".");
        return new Approximation(model, whole.projections(), whole.figures(), whole.notes());
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    /** Turns a fault in a method, which may be anybody's, into a refusal that names it. */
    private static <T> T blaming(ReductionMethod method, Supplier<T> task) {
        try {
            return task.get();
        } catch (RefusalException | CancellationException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new RefusalException(
                            Kind.NUMERICAL,
                            "The method %s failed (%s). Try another method, and tell its authors.",
                            method.id(),
                            e)
                    .causedBy(e);
        }
    }
}

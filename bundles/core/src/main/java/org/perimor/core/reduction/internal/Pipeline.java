package org.perimor.core.reduction.internal;

import java.util.Arrays;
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
import org.perimor.core.analysis.internal.Intake;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;
import org.perimor.core.internal.Lazy;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;

/** The one {@link Analysis}: it chooses the orders, has the method cut, bounds the error and measures it. */
public final class Pipeline implements Analysis {

    private final ReductionMethod method;
    private final Options options;
    private final Subject subject;
    private final List<Note> notes;
    private final double allowance;
    private final double seconds;
    private final Lazy<Double> norm;

    private Pipeline(Model given, ReductionMethod method, Options options, Progress progress) {
        this.method = method;
        this.options = options;
        var work = new Work(progress);
        StoredModel model = Intake.of(given, options, work);
        requireChannels(model);
        method.check(model, options);
        long start = System.nanoTime();
        subject = method.isSparse()
                ? SparseSubject.of(model, method, options, work)
                : new DenseSubject(model, method, options, work);
        work.addAll(subject.truncation().notes());
        notes = work.notes();
        norm = new Lazy<>(own -> subject.measure().norm(own).norm());
        allowance = Tolerances.ROUNDING * TailSum.largest(subject.truncation().values());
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

    public static Analysis of(Model model, ReductionMethod method, Options options, Progress progress) {
        return blaming(method, () -> new Pipeline(model, method, options, progress));
    }

    @Override
    public Model model() {
        return subject.model();
    }

    @Override
    public ReductionMethod method() {
        return method;
    }

    @Override
    public Options options() {
        return options;
    }

    @Override
    public List<double[]> hankelValues() {
        return subject.values().stream().map(double[]::clone).toList();
    }

    @Override
    public int unstableOrder() {
        return subject.unstableOrder();
    }

    @Override
    public Map<String, double[]> convergence() {
        return subject.truncation().convergence();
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
            int[] limits = new OrderSearch(this, subject, work).limits(target);
            return new Preview(
                    Arrays.stream(withKept(subject.truncation().orders(limits)))
                            .boxed()
                            .toList(),
                    bounds(limits, work));
        });
    }

    @Override
    public Reduction reduce(Target target, Progress progress) {
        var work = new Work(progress);
        work.addAll(notes);
        return blaming(
                method, () -> reduce(target, new OrderSearch(this, subject, new Work(progress)).limits(target), work));
    }

    private Reduction reduce(Target target, int[] limits, Work work) {
        work.report("Projecting", Double.NaN);
        long start = System.nanoTime();
        Subject.Cut cut = subject.cut(limits, work);
        Approximation whole = subject.finish(cut.part());
        Bounds bounds = methodBounds(limits).widened(cut.correction());
        double spent = seconds + secondsSince(start);

        Model part = cut.part().model();
        int[] orders = withKept(part.orders());
        work.addAll(whole.notes());
        noteLowerRanks(target, orders, work);
        Measurement measured = options.get(Reducer.NO_VERIFY) ? null : measure(part, bounds, target, work);

        return new Result(
                this,
                target,
                withHistory(whole, target),
                orders,
                measured == null ? bounds : measured.bounds(),
                measured,
                subject.measure().isEstimate(),
                inner -> subject.errorByOutput(part, new Work(inner)),
                spent,
                work.notes());
    }

    private Measurement measure(Model part, Bounds bounds, Target target, Work work) {
        List<Peak> figures = Parallel.map(
                2, which -> which == 0 ? subject.measure().error(StoredModel.of(part), work) : Peak.of(norm(work)));
        Measurement measured =
                Measurement.checked(figures.get(0), figures.get(1).norm(), bounds, subject.rounding(), work);
        if (target.kind() == Target.Kind.ERROR
                && !(measured.error().norm() <= OrderSearch.level(target, measured::norm))) {
            work.warn("The error, %.6g, misses the target %s.", measured.error().norm(), target);
        }
        return measured;
    }

    /** Returns the bounds of a cut, with the allowance for rounding and for any correction. */
    Bounds bounds(int[] limits, Work work) {
        return methodBounds(limits)
                .widened(
                        subject.correctsCuts()
                                ? subject.cut(limits, new Work(work)).correction()
                                : 0);
    }

    /** Returns the bounds of the method's own model, with the allowance for rounding. */
    Bounds methodBounds(int[] limits) {
        Bounds bounds = subject.truncation().bounds(limits);
        double margin = Math.max(allowance, subject.rounding());
        return new Bounds(
                Math.max(0, bounds.lower() - margin + allowance),
                bounds.upper() + margin,
                bounds.isEstimate(),
                bounds.source(),
                bounds.terms());
    }

    private int[] withKept(int[] orders) {
        int[] kept = subject.keptOrders();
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
        String how = String.join(" ", "--method", method.id(), target.toString(), options.toString())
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

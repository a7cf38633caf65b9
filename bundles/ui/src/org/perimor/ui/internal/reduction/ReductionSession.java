package org.perimor.ui.internal.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;
import org.perimor.report.plot.Plot;
import org.perimor.ui.internal.source.Markers;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.ui.parts.JobQueue;
import org.perimor.ui.parts.ModelSource;

/**
 * The state behind the reduction editor. A model is analysed once; each target then gets its orders and bounds at once,
 * and its reduced model and measured error after that. Work runs in jobs, and all else on the UI thread.
 */
final class ReductionSession {
    private final Runnable changed;
    private final JobQueue analysing;
    private final JobQueue previewing;
    private final JobQueue reducing;
    private final ErrorSweep sweep;
    private ModelSource source;
    private ReductionSettings setting;
    private @Nullable Noted<Model> loaded;
    private @Nullable Analysed analysed;
    private Analysis.@Nullable Preview preview;
    private @Nullable Reduction reduction;
    private Optional<ReductionMethod> fallback = Optional.empty();
    private boolean isMethodChosen;
    private String task = "";
    private String failure = "";

    /** An analysis, and the options that it was made with. */
    private record Analysed(Analysis analysis, Options options) {
        boolean serves(ReductionSettings setting) {
            return setting.method()
                            .map(ReductionMethod::id)
                            .equals(Optional.of(analysis.method().id()))
                    && setting.options().arguments().equals(options.arguments());
        }
    }

    ReductionSession(Widget owner, Study study, Runnable changed) {
        source = study.source();
        setting = study.settings();
        isMethodChosen = setting.method().isPresent();
        this.changed = changed;
        analysing = JobQueue.cancelling(owner).reportingTo(this::report);
        previewing = JobQueue.coalescing(owner);
        reducing = JobQueue.cancelling(owner).reportingTo(this::report);
        sweep = new ErrorSweep(owner, changed);
    }

    ModelSource source() {
        return source;
    }

    void rename(ModelSource moved) {
        source = moved;
    }

    /** Returns the setting, with the method filled in once it is known. */
    ReductionSettings setting() {
        return setting;
    }

    Optional<Model> model() {
        return Optional.ofNullable(loaded).map(Noted::value);
    }

    Optional<Analysis> analysis() {
        return Optional.ofNullable(analysed).map(Analysed::analysis);
    }

    Optional<Analysis.Preview> preview() {
        return Optional.ofNullable(preview);
    }

    /** Returns whether the preview is of an earlier target, as it is during a quick drag. */
    boolean previewLags() {
        return previewing.isBusy();
    }

    Optional<ReductionResult> outcome() {
        return Optional.ofNullable(reduction).map(result -> new ReductionResult(source, setting.options(), result));
    }

    Optional<Plot> tradeOff() {
        return sweep.plot();
    }

    /** Returns what is being worked on, if the result for the setting is still to come. */
    Optional<String> task() {
        return Stream.of(analysing, previewing, reducing).anyMatch(JobQueue::isBusy)
                ? Optional.of(task)
                : Optional.empty();
    }

    /** Returns why the setting has no result. */
    Optional<String> failure() {
        return failure.isEmpty() ? Optional.empty() : Optional.of(failure);
    }

    List<Note> notes() {
        List<Note> later = reduction == null ? analysis().map(Analysis::notes).orElse(List.of()) : reduction.notes();
        return Stream.of(
                        later,
                        model().map(setting.options()::unused).orElse(List.of()),
                        loaded == null ? List.<Note>of() : loaded.notes())
                .flatMap(List::stream)
                .toList();
    }

    /** Forgets the model, and reads it again. */
    void reload(ReductionSettings wanted) {
        loaded = null;
        analysed = null;
        choose(wanted);
    }

    /** Works towards the result for a setting, from as far as earlier work has come. */
    void choose(ReductionSettings wanted) {
        ReductionSettings next = withMethod(wanted);
        isMethodChosen |= wanted.method().isPresent() && !wanted.method().equals(setting.method());
        boolean sameAnalysis = next.sharesAnalysisWith(setting);
        setting = next;
        reduction = null;
        failure = "";
        if (analysed != null && analysed.serves(next)) {
            approach(analysed.analysis());
        } else if (!analysing.isBusy() || !sameAnalysis || loaded == null) {
            stop();
            analysed = null;
            preview = null;
            sweep.forget();
            analyse();
        }
        changed.run();
    }

    /** Takes over a result that is already there. */
    void adopt(ReductionResult outcome) {
        stop();
        setting = ReductionSettings.of(outcome);
        failure = "";
        analysed = new Analysed(outcome.reduction().analysis(), outcome.options());
        reduced(outcome.reduction());
    }

    /** Stops all work, at the user's wish. */
    void cancel() {
        stop();
        fail(JobQueue.CANCELLED);
    }

    /** Fills in the default method, once the model is known. */
    ReductionSettings withMethod(ReductionSettings given) {
        return given.method().isPresent() || loaded == null
                ? given
                : given.with(fallback.orElse(Reducer.defaultMethod(loaded.value())));
    }

    private void stop() {
        Stream.of(analysing, previewing, reducing).forEach(JobQueue::cancel);
        sweep.pause();
    }

    private void analyse() {
        ModelSource from = source;
        if (loaded == null) {
            task = "Reading " + from.name();
            analysing.run(task, progress -> Markers.load(from, progress), this::modelLoaded, this::fail);
            return;
        }
        Model model = loaded.value();
        ReductionSettings chosen = setting;
        boolean mayGiveWay = !isMethodChosen && fallback.isEmpty();
        task = "Analysing " + from.name();
        analysing.run(
                task,
                progress -> mayGiveWay
                        ? Reducer.analyse(model, chosen.options(), progress)
                        : Reducer.analyse(model, chosen.method().orElseThrow(), chosen.options(), progress),
                analysis -> {
                    // The default for a large sparse model gives way to a dense method where it cannot take the model.
                    if (!analysis.method()
                            .id()
                            .equals(chosen.method().orElseThrow().id())) {
                        fallback = Optional.of(analysis.method());
                        setting = setting.with(analysis.method());
                    }
                    analysed = new Analysed(analysis, setting.options());
                    choose(setting);
                },
                this::fail);
    }

    private void modelLoaded(Noted<Model> model) {
        loaded = model;
        setting = withMethod(setting);
        analyse();
        changed.run();
    }

    /** Gets the orders and the bounds first where they are quick, so that a drag is not held up by measuring. */
    private void approach(Analysis analysis) {
        Target target = setting.target();
        sweep.pause();
        sweep.plotBounds(analysis);
        reducing.cancel();
        if (needsMeasuring(target)) {
            previewing.cancel();
            preview = null;
            task = "Searching for the fewest states…";
            reduce(analysis, target);
            return;
        }
        task = "Measuring the error…";
        previewing.run(
                "Bounds",
                progress -> analysis.preview(target, progress),
                orders -> {
                    preview = orders;
                    if (!previewing.isBusy()) {
                        reduce(analysis, target);
                    }
                    changed.run();
                },
                reason -> {
                    if (!previewing.isBusy()) {
                        refused(reason);
                    }
                });
    }

    private void reduce(Analysis analysis, Target target) {
        reducing.run(
                "Reducing " + source.name(),
                progress -> analysis.reduce(target, progress),
                this::reduced,
                this::refused);
    }

    private static boolean needsMeasuring(Target target) {
        return target.kind() == Target.Kind.ERROR || (target.kind() == Target.Kind.BOUND && target.isPercent());
    }

    private void reduced(Reduction result) {
        reduction = result;
        preview = new Analysis.Preview(Arrays.stream(result.orders()).boxed().toList(), result.bounds());
        sweep.plotBounds(result.analysis());
        sweep.resume();
        changed.run();
    }

    private void refused(String reason) {
        sweep.resume();
        fail(reason);
    }

    private void report(String text) {
        task = text;
        changed.run();
    }

    private void fail(String reason) {
        preview = null;
        failure = reason;
        changed.run();
    }
}

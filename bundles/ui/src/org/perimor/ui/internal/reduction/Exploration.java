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
import org.perimor.core.reduction.Target;
import org.perimor.report.plot.Plot;
import org.perimor.ui.internal.Preferences;
import org.perimor.ui.internal.source.Markers;
import org.perimor.ui.internal.source.Outcome;
import org.perimor.ui.parts.Lane;
import org.perimor.ui.parts.ModelSource;

/**
 * The state behind the reduction editor. A model is analysed once; each target then gets its orders and bounds at once,
 * and its reduced model and measured error after that. Work runs in jobs, and all else on the UI thread.
 */
final class Exploration {
    private final Runnable changed;
    private final Lane analysing;
    private final Lane previewing;
    private final Lane reducing;
    private final Survey survey;
    private ModelSource source;
    private Setting setting = new Setting(Optional.empty(), Options.NONE, Preferences.target());
    private @Nullable Noted<Model> loaded;
    private @Nullable Analysed analysed;
    private Analysis.@Nullable Preview preview;
    private @Nullable Reduction reduction;
    private String task = "";
    private String failure = "";

    /** An analysis, and the options that it was made with. */
    private record Analysed(Analysis analysis, Options options) {
        boolean serves(Setting setting) {
            return setting.method()
                            .map(method -> method.id().equals(analysis.method().id()))
                            .orElse(true)
                    && setting.options().arguments().equals(options.arguments());
        }
    }

    Exploration(Widget owner, ModelSource source, Runnable changed) {
        this.source = source;
        this.changed = changed;
        analysing = Lane.overtaking(owner).reportingTo(this::report);
        previewing = Lane.unhurried(owner);
        reducing = Lane.overtaking(owner).reportingTo(this::report);
        survey = new Survey(owner, changed);
    }

    ModelSource source() {
        return source;
    }

    void rename(ModelSource moved) {
        source = moved;
    }

    /** Returns the setting, with the method filled in once it is known. */
    Setting setting() {
        return new Setting(
                setting.method().or(() -> analysis().map(Analysis::method)), setting.options(), setting.target());
    }

    Optional<Analysis> analysis() {
        return Optional.ofNullable(analysed).map(Analysed::analysis);
    }

    Optional<Analysis.Preview> preview() {
        return Optional.ofNullable(preview);
    }

    Optional<Outcome> outcome() {
        return Optional.ofNullable(reduction).map(result -> new Outcome(source, setting.options(), result));
    }

    Optional<Plot> tradeOff() {
        return survey.plot();
    }

    /** Returns what is being worked on, if the result for the setting is still to come. */
    Optional<String> task() {
        return analysing.isBusy() || reducing.isBusy() ? Optional.of(task) : Optional.empty();
    }

    /** Returns why the setting has no result. */
    Optional<String> failure() {
        return failure.isEmpty() ? Optional.empty() : Optional.of(failure);
    }

    List<Note> notes() {
        List<Note> later = reduction == null ? analysis().map(Analysis::notes).orElse(List.of()) : reduction.notes();
        return Stream.concat(later.stream(), loaded == null ? Stream.empty() : loaded.notes().stream())
                .toList();
    }

    /** Forgets the model, and reads it again. */
    void reload() {
        loaded = null;
        analysed = null;
        choose(setting);
    }

    /** Works towards the result for a setting, from as far as earlier work has come. */
    void choose(Setting next) {
        boolean sameAnalysis =
                next.method().equals(setting.method()) && next.options().equals(setting.options());
        setting = next;
        reduction = null;
        failure = "";
        if (analysed != null && analysed.serves(next)) {
            reduce(analysed.analysis());
        } else if (!analysing.isBusy() || !sameAnalysis || loaded == null) {
            stop();
            analysed = null;
            preview = null;
            survey.forget();
            analyse();
        }
        changed.run();
    }

    /** Takes over a result that is already there. */
    void adopt(Outcome outcome) {
        stop();
        setting = Setting.of(outcome);
        failure = "";
        analysed = new Analysed(outcome.reduction().analysis(), outcome.options());
        reduced(outcome.reduction());
    }

    /** Stops all work, at the user's wish. */
    void cancel() {
        stop();
        fail("Cancelled.");
    }

    private void stop() {
        Stream.of(analysing, previewing, reducing).forEach(Lane::cancel);
        survey.pause();
    }

    private void analyse() {
        ModelSource from = source;
        if (loaded == null) {
            task = "Reading " + from.name();
            analysing.run(task, progress -> Markers.load(from, progress), this::modelLoaded, this::fail);
            return;
        }
        Model model = loaded.value();
        Setting chosen = setting;
        task = "Analysing " + from.name();
        analysing.run(
                task,
                progress -> Reducer.analyse(
                        model,
                        chosen.method().orElseGet(() -> Reducer.defaultMethod(model)),
                        chosen.options(),
                        progress),
                analysis -> {
                    analysed = new Analysed(analysis, chosen.options());
                    choose(setting);
                },
                this::fail);
    }

    private void modelLoaded(Noted<Model> model) {
        loaded = model;
        analyse();
        changed.run();
    }

    private void reduce(Analysis analysis) {
        Target target = setting.target();
        survey.pause();
        if (needsMeasuring(target)) {
            previewing.cancel();
            preview = null;
        } else {
            previewing.run("Bounds", progress -> analysis.preview(target, progress), this::previewed, reason -> {});
        }
        task = needsMeasuring(target) ? "Searching for the fewest states…" : "Measuring the error…";
        reducing.run(
                "Reducing " + source.name(), progress -> analysis.reduce(target, progress), this::reduced, reason -> {
                    survey.resume(analysis);
                    fail(reason);
                });
    }

    private static boolean needsMeasuring(Target target) {
        return target.kind() == Target.Kind.ERROR || (target.kind() == Target.Kind.BOUND && target.isPercent());
    }

    private void previewed(Analysis.Preview orders) {
        preview = orders;
        changed.run();
    }

    private void reduced(Reduction result) {
        previewing.cancel();
        reduction = result;
        survey.resume(result.analysis());
        previewed(new Analysis.Preview(Arrays.stream(result.orders()).boxed().toList(), result.bounds()));
    }

    private void report(String text) {
        task = text;
        changed.run();
    }

    private void fail(String reason) {
        previewing.cancel();
        preview = null;
        failure = reason;
        changed.run();
    }
}

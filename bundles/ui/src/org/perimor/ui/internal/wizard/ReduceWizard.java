package org.perimor.ui.internal.wizard;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Noted;
import org.perimor.core.reduction.Reduction;
import org.perimor.ui.internal.reduction.ReductionEditor;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.ModelSource;

/** Reduces a model to a target, writes the result beside it, and shows the figures in the reduction editor. */
public final class ReduceWizard extends FormWizard {
    private final @Nullable Caller caller;
    private final boolean withReport;

    /** Who takes the result in place of a file. */
    private record Caller(ModelSource source, Consumer<Reduction> done) {}

    /** Creates the wizard for the selected model. */
    public ReduceWizard() {
        this(null, false);
    }

    /** Creates the wizard for a caller that takes the result. Nothing is written. */
    public ReduceWizard(ModelSource source, Consumer<Reduction> done) {
        this(new Caller(source, done), false);
    }

    private ReduceWizard(@Nullable Caller caller, boolean withReport) {
        super("Reduce", "Make a model with fewer states, and measure how far it is from the original.");
        this.caller = caller;
        this.withReport = withReport;
    }

    static ReduceWizard withReport() {
        return new ReduceWizard(null, true);
    }

    @Override
    Form createForm(Form.Site site) {
        if (caller == null) {
            return new FileForm(site, withReport);
        }
        var fields = new ReductionFields(site, Optional.of(caller.source()), loaded -> {});
        Consumer<Reduction> done = caller.done();
        return () -> {
            ReductionFields.Request request = fields.get();
            return new WizardJob<>(
                    request.name(), Optional.empty(), request::run, outcome -> done.accept(outcome.reduction()));
        };
    }

    private static final class FileForm implements Form {
        private final IWorkbenchPage page;
        private final ReductionFields fields;
        private final Destination destination;
        private final OutputChoices extras;

        FileForm(Form.Site site, boolean withReport) {
            page = site.page();
            fields = new ReductionFields(site, Sources.active(page), this::suggest);
            destination = Destination.ofModel(site);
            extras = new OutputChoices(site, withReport);
        }

        private void suggest(SourceField.Loaded loaded) {
            destination.suggestBeside(loaded.source(), "-reduced");
        }

        @Override
        public WizardJob<?> plan() {
            ReductionFields.Request request = fields.get();
            ReductionOutputs files = files();
            return new WizardJob<>(
                    request.name(),
                    files.addTo(request.command()),
                    progress -> {
                        ReductionResult outcome = request.run(progress);
                        return new Noted<>(
                                outcome,
                                Stream.concat(
                                                files.write(outcome, progress).stream(),
                                                request.loaded().notes().stream())
                                        .toList());
                    },
                    result -> ReductionEditor.show(page, result.value(), result.notes()));
        }

        @Override
        public Optional<String> warning() {
            return destination.warning().or(files()::warning);
        }

        private ReductionOutputs files() {
            return extras.with(destination.get(fields.get().loaded().source()));
        }
    }
}

package org.perimor.ui.internal.wizard;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.io.ModelFiles;
import org.perimor.io.mapping.MapGuess;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.form.OptionFields;
import org.perimor.ui.internal.form.ReadingDialog;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.parts.JobQueue;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.UserJobs;
import org.perimor.workbench.Extensions;

/** The model that a wizard works on. It is read in the background as soon as it is named, and summed up in a line. */
final class SourceField {
    private static final int TYPING_PAUSE_MILLIS = 250;

    /** A model that has been read. */
    record Loaded(ModelSource source, Model model, List<Note> notes) {}

    private final Runnable changed;
    private final Label summary;
    private final JobQueue reading;
    private final @Nullable PathField paths;
    private final Runnable read = this::readPaths;
    private final List<Consumer<Loaded>> listeners = new ArrayList<>();
    private Runnable forgetting = () -> {};
    private Options options = Options.NONE;
    private @Nullable Loaded loaded;
    private String fault = "";

    SourceField(Form.Site site, String label, Optional<ModelSource> initial) {
        Composite parent = site.body();
        changed = site.changed();
        reading = JobQueue.cancelling(parent);
        if (initial.isPresent() && !(initial.get() instanceof FileSource)) {
            paths = null;
            Fields.label(parent, label);
            Fields.setText(Fields.label(parent, ""), initial.get().name());
        } else {
            paths = new PathField(parent, label, this::typed);
            paths.browseFiles("Files...", SWT.OPEN | SWT.MULTI);
            paths.browseFolders("Folder...");
            Fields.button(paths.nextCell(), "Reading...", this::askOptions).setToolTipText("Set how the model is read");
        }
        summary = Fields.remark(parent);
        initial.ifPresent(this::set);
    }

    /** Adds one who hears of each model that has been read, before the wizard is checked. */
    void onLoad(Consumer<Loaded> action) {
        listeners.add(action);
    }

    /** Sets who hears that the last model is no longer the one that is named. */
    void onForget(Runnable action) {
        forgetting = action;
    }

    /** Has some fields show only the options that apply to the model. */
    void restrict(OptionFields fields) {
        onLoad(read -> fields.restrictTo(read.model()));
    }

    void hint(String message) {
        if (paths != null) {
            paths.control().setMessage(message);
        }
    }

    boolean isBlank() {
        return paths != null && paths.control().getText().isBlank();
    }

    /** Returns the model, or says why there is none. */
    Loaded get() {
        if (!fault.isEmpty()) {
            throw new RefusalException(RefusalException.Kind.FILE, "%s", fault);
        }
        if (loaded == null) {
            throw new MissingInputException(
                    isBlank()
                            ? "Choose a model: a file, a folder, or the .lin files of a turbine."
                            : "Reading the model…");
        }
        return loaded;
    }

    private void set(ModelSource source) {
        if (paths != null && source instanceof FileSource files) {
            options = files.options();
            paths.set(files.paths());
            summary.getDisplay().timerExec(-1, read);
        }
        read(source);
    }

    private void askOptions() {
        PathField field = Objects.requireNonNull(paths);
        boolean mayNeedNames = !isBlank() && (loaded == null || options.has(ModelFiles.MAP));
        Optional<MapGuess> guess = mayNeedNames ? guess(field) : Optional.empty();
        ReadingDialog.ask(summary.getShell(), options, guess).ifPresent(values -> {
            options = values;
            typed();
        });
    }

    private static Optional<MapGuess> guess(PathField field) {
        try {
            List<Path> files = field.get();
            return UserJobs.await("Listing the variables", progress -> MapGuess.of(Extensions.files(), files, progress))
                    .flatMap(found -> found);
        } catch (RefusalException e) {
            return Optional.empty(); // The wizard shows already that this is no path.
        }
    }

    private void typed() {
        reading.cancel();
        loaded = null;
        fault = "";
        summary.setText("");
        summary.setToolTipText(null);
        forgetting.run();
        summary.getDisplay().timerExec(TYPING_PAUSE_MILLIS, read);
        changed.run();
    }

    private void readPaths() {
        if (paths == null || summary.isDisposed() || isBlank()) {
            return;
        }
        try {
            read(new FileSource(paths.get(), options));
        } catch (RefusalException e) {
            refused(String.valueOf(e.getMessage()));
        }
    }

    private void read(ModelSource source) {
        reading.run(
                "Reading " + source.name(),
                source::load,
                model -> {
                    loaded = new Loaded(source, model.value(), model.notes());
                    Fields.setText(summary, Wording.summary(model.value()));
                    summary.setToolTipText(Wording.notes(model.notes()));
                    for (Consumer<Loaded> listener : listeners) {
                        listener.accept(loaded);
                    }
                    changed.run();
                },
                this::refused);
    }

    private void refused(String reason) {
        fault = reason;
        changed.run();
    }
}

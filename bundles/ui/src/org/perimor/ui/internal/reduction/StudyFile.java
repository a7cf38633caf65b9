package org.perimor.ui.internal.reduction;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IMemento;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException;
import org.perimor.core.reduction.Target;
import org.perimor.io.reduction.ReductionFile;
import org.perimor.ui.internal.source.SourceInputFactory;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.UserJobs;
import org.perimor.ui.parts.WorkspacePaths;
import org.perimor.ui.parts.WorkspaceWriter;

/** The reduction file of an editor, if it has one yet, and the study that closing the editor would not lose. */
final class StudyFile {
    private static final String METHOD = "method";
    private static final String KIND = "targetKind";
    private static final String TARGET = "target";

    private volatile @Nullable Path path;
    private volatile @Nullable Study saved;

    /** Starts on a model or on a reduction file, or refuses that file. */
    void open(ModelSource input) {
        Optional<Path> file = Sources.file(input).filter(found -> ReductionFile.isNamed(found.toString()));
        path = file.orElse(null);
        saved = file.map(Study::read).orElseGet(() -> Study.of(input));
    }

    Optional<Path> path() {
        return Optional.ofNullable(path);
    }

    Study saved() {
        return Objects.requireNonNull(saved);
    }

    void startFrom(Study study) {
        saved = study;
    }

    void moveTo(Path target) {
        path = target;
    }

    /** Returns whether the file holds something else than was last read or written. */
    boolean hasChanged() {
        return path().filter(Files::exists).isPresent() && !read().equals(Optional.of(saved()));
    }

    /** Takes what the file holds now, and returns false if that is no study. */
    boolean readAgain() {
        Optional<Study> study = read();
        study.ifPresent(this::startFrom);
        return study.isPresent();
    }

    private Optional<Study> read() {
        try {
            return path().map(Study::read);
        } catch (RefusalException e) {
            return Optional.empty();
        }
    }

    /** Returns the file, or else a new one beside the model. */
    Path suggestion() {
        ModelSource model = saved().source();
        return path().orElseGet(() -> WorkspacePaths.unused(
                Sources.folderBeside(model), WorkspacePaths.stem(model.name()), ReductionFile.ENDING));
    }

    /** Asks for another file. */
    Optional<Path> ask(Shell shell) {
        var dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText("Save As");
        dialog.setFilterPath(String.valueOf(suggestion().getParent()));
        dialog.setFileName(String.valueOf(suggestion().getFileName()));
        dialog.setOverwrite(true);
        return Optional.ofNullable(dialog.open())
                .map(name -> ReductionFile.isNamed(name)
                        ? Path.of(name)
                        : WorkspacePaths.unused(
                                Path.of(dialog.getFilterPath()), dialog.getFileName(), ReductionFile.ENDING));
    }

    /** Writes a study, and goes on with that file. Returns false if the user cancels, or has been told of a fault. */
    boolean write(Study study, Path target) {
        boolean isWritten = UserJobs.await(
                        "Saving " + target.getFileName(),
                        progress -> WorkspaceWriter.writeText(target, study.textFor(target), progress))
                .isPresent();
        if (isWritten) {
            path = target;
            saved = study;
        }
        return isWritten;
    }

    /** Keeps for the next start the settings of an editor without a file, such as those that a wizard gave it. */
    void saveState(IMemento state) {
        if (path == null) {
            ReductionFile.Settings settings = saved().settings().stored();
            settings.method().ifPresent(id -> state.putString(METHOD, id));
            state.putString(KIND, settings.target().kind().name());
            state.putString(TARGET, settings.target().value());
            SourceInputFactory.save(settings.options(), state);
        }
    }

    void restoreState(IMemento state) {
        if (path == null && state.getString(KIND) != null) {
            try {
                startFrom(saved().with(ReductionSettings.of(new ReductionFile.Settings(
                        Optional.ofNullable(state.getString(METHOD)),
                        SourceInputFactory.options(state),
                        Target.parse(Target.Kind.valueOf(state.getString(KIND)), state.getString(TARGET))))));
            } catch (RefusalException e) {
                ILog.get().info("A reduction starts afresh. " + e.getMessage());
            }
        }
    }
}

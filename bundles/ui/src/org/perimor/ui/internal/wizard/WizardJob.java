package org.perimor.ui.internal.wizard;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.ui.IWorkbenchPage;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.ui.internal.model.ModelEditor;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.internal.source.Formats;
import org.perimor.ui.parts.UserJobs;

/**
 * What Finish will do.
 *
 * @param command the command line that does the same, if there is one
 * @param work runs in a job
 * @param done takes the result on the UI thread
 */
record WizardJob<T>(String name, Optional<CommandLine> command, Function<Progress, T> work, Consumer<T> done) {
    WizardJob(String name, CommandLine command, Function<Progress, T> work, Consumer<T> done) {
        this(name, Optional.of(command), work, done);
    }

    /** Returns the plan to write a model, and then to open it. */
    static WizardJob<List<Note>> writing(
            String name, CommandLine command, Function<Progress, Noted<Model>> maker, Path file, IWorkbenchPage page) {
        return new WizardJob<>(
                name,
                command,
                progress -> {
                    Noted<Model> made = maker.apply(progress);
                    return Stream.concat(
                                    made.notes().stream(), Formats.write(made.value(), null, file, progress).stream())
                            .toList();
                },
                notes -> ModelEditor.show(page, file, notes));
    }

    void start() {
        UserJobs.start(name, work, done);
    }
}

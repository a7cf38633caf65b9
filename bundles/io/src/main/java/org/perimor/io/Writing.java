package org.perimor.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.model.Projections;

/** What a {@link Format} is given to write one model. */
public final class Writing {
    private final Model model;
    private final @Nullable Projections projections;
    private final Path path;
    private final Options options;
    private final Progress progress;
    private final List<Note> notes;

    Writing(
            Model model,
            @Nullable Projections projections,
            Path path,
            Options options,
            Progress progress,
            List<Note> notes) {
        this.model = model;
        this.projections = projections;
        this.path = path;
        this.options = options;
        this.progress = progress;
        this.notes = notes;
    }

    /** Returns the model. */
    public Model model() {
        return model;
    }

    /** Returns the projections to store beside the model, if the user asked for them. */
    public Optional<Projections> projections() {
        return Optional.ofNullable(projections);
    }

    /** Returns the file or folder to create. It has the name that the user chose, in a temporary folder. */
    public Path path() {
        return path;
    }

    /** Returns the user's options. */
    public Options options() {
        return options;
    }

    /** Returns where to report progress and to ask for cancellation. */
    public Progress progress() {
        return progress;
    }

    /** Tells the user something about the file, such as what the format cannot hold. */
    public synchronized void note(Note note) {
        notes.add(note);
    }
}

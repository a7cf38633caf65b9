package org.perimor.io;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;

/** What a {@link Format} is given to read one model. */
public final class Reading {
    private final ModelFiles files;
    private final List<Path> paths;
    private final Options options;
    private final Progress progress;
    private final Set<Note> notes = new LinkedHashSet<>();

    Reading(ModelFiles files, List<Path> paths, Options options, Progress progress) {
        this.files = files;
        this.paths = List.copyOf(paths);
        this.options = options;
        this.progress = progress;
    }

    /** Returns the file or folder, or the first of several files. */
    public Path path() {
        return paths.get(0);
    }

    /** Returns all the files. There is only one unless the format {@linkplain Format#joinsFiles() joins files}. */
    public List<Path> paths() {
        return paths;
    }

    /** Returns the user's options. */
    public Options options() {
        return options;
    }

    /** Returns where to report progress and to ask for cancellation. */
    public Progress progress() {
        return progress;
    }

    /** Returns the way to read the model files that this one refers to. It refuses a file that refers to itself. */
    public ModelFiles files() {
        return files;
    }

    /** Tells the user something about the result. */
    public synchronized void note(Note note) {
        notes.add(note);
    }

    synchronized List<Note> notes() {
        return List.copyOf(notes);
    }
}

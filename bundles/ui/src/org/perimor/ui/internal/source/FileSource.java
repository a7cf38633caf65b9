package org.perimor.ui.internal.source;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.core.transform.Channels;
import org.perimor.io.ModelFiles;
import org.perimor.io.mapping.MapGuess;
import org.perimor.ui.internal.Preferences;
import org.perimor.ui.parts.ModelSource;
import org.perimor.workbench.Extensions;

/**
 * A model in a file, a folder, or several files.
 *
 * @param options how to read them
 */
public record FileSource(List<Path> paths, Options options) implements ModelSource {
    /** Returns the source that reads one file or folder without options. */
    public static FileSource of(Path path) {
        return new FileSource(List.of(path), Options.NONE);
    }

    /** Returns the first of the paths. */
    public Path path() {
        return paths.get(0);
    }

    /** Returns the folder that the model lies in. */
    public Path folder() {
        return Objects.requireNonNullElse(path().getParent(), path());
    }

    /** Returns whether this is one path without options, which an ordinary editor input can stand for. */
    public boolean isPlain() {
        return paths.size() == 1 && options.arguments().isEmpty();
    }

    @Override
    public String name() {
        return Objects.toString((paths.size() == 1 ? path() : folder()).getFileName(), path().toString());
    }

    @Override
    public Noted<Model> load(Progress progress) {
        Preferences.applyToEngine();
        try {
            Noted<Model> read = Extensions.files().read(paths, options, progress);
            return new Noted<>(Channels.select(read.value(), options), read.notes());
        } catch (RefusalException e) {
            if (options.has(ModelFiles.MAP) || MapGuess.in(e).isEmpty()) {
                throw e;
            }
            // The command line lists all variables here. The forms offer them in lists.
            throw new RefusalException(
                            e.kind(),
                            "%s has no matrices called A and B. Choose the variables that hold them: open the file,"
                                    + " or press Reading in a wizard.",
                            name())
                    .causedBy(e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FileSource that
                && paths.equals(that.paths)
                && options.arguments().equals(that.options.arguments());
    }

    @Override
    public int hashCode() {
        return paths.hashCode();
    }
}

package org.perimor.ui.internal.source;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.core.model.Projections;
import org.perimor.core.transform.Channels;
import org.perimor.io.Format;
import org.perimor.io.ModelFiles;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.WorkspaceWriter;
import org.perimor.workbench.Extensions;

/** The installed file formats, as the editors and wizards use them. */
public final class Formats {
    /** The ending of Perimor's own files, which hold everything that a model has. */
    public static final String NATIVE = "perimor";

    /** The ending of the files that other programs read most often. They are also compact. */
    public static final String MATLAB = "mat";

    /** Asks for the projections in the written file, as on the command line. */
    public static final Option<Boolean> PROJECTIONS =
            Option.flag("projections", "Store the maps between the old states and the new ones with the model.");

    private Formats() {}

    /** Returns the projections that the user asked to store, or refuses if the result has none. */
    public static Projections require(Optional<Projections> projections) {
        return projections.orElseThrow(() -> new RefusalException(
                RefusalException.Kind.ARGUMENT,
                "This result is not a projection of the model. Write it without projections."));
    }

    /** Returns the formats that can be written. */
    public static List<Format> writers() {
        return Extensions.formats().stream()
                .filter(format -> format.canWrite() && !format.endings().isEmpty())
                .toList();
    }

    /** Returns the format in which a file would be written. */
    public static Optional<Format> writerOf(String file) {
        return writers().stream().filter(format -> isNamedFor(format, file)).findFirst();
    }

    /** Returns whether a file has one of a format's endings. */
    public static boolean isNamedFor(Format format, String file) {
        return format.endings().stream()
                .anyMatch(ending -> file.toLowerCase(Locale.ROOT).endsWith("." + ending));
    }

    /** Returns the ending for what is made from a model: its own, if that can be written, or else the native one. */
    public static String endingLike(ModelSource source) {
        return writerOf(source.name()).map(format -> format.endings().get(0)).orElse(NATIVE);
    }

    /** Returns the options of reading: those that all formats share, their own, and the choice of channels. */
    public static List<Option<?>> readingOptions() {
        var byName = new LinkedHashMap<String, Option<?>>();
        Stream.of(
                        ModelFiles.OPTIONS.stream(),
                        Channels.OPTIONS.stream(),
                        Extensions.formats().stream().flatMap(format -> format.options().stream()))
                .flatMap(options -> options)
                .forEach(option -> byName.putIfAbsent(option.name(), option));
        return List.copyOf(byName.values());
    }

    /** Writes a model whole or not at all, and returns notes on what the format could not hold. */
    public static List<Note> write(Model model, @Nullable Projections projections, Path file, Progress progress) {
        return WorkspaceWriter.write(
                file, progress, () -> Extensions.files().write(model, projections, file, Options.NONE, progress));
    }
}

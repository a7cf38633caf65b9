package org.perimor.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;
import org.perimor.core.model.Projections;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.FileNames;

/**
 * Reads and writes models in a set of {@link Format}s. A file is recognised by its content and written by its ending.
 * Whatever goes wrong is a {@link RefusalException} that names the file.
 *
 * <pre>
 * ModelFiles files = ModelFiles.installed();
 * Model model = files.read(Path.of("plant.mat")).value();
 * files.write(model, Path.of("plant.npz"));</pre>
 */
public final class ModelFiles {
    /** Reads the matrices in continuous time. */
    public static final Option<Boolean> CONTINUOUS = Option.flag("continuous", "Read the model in continuous time.")
            .labelled("Continuous time", "", Option.Group.READING);

    /** Reads the matrices in discrete time. */
    public static final Option<Boolean> DISCRETE = Option.flag("discrete", "Read the model in discrete time.")
            .labelled("Discrete time", "", Option.Group.READING);

    /** Says which variables hold the model, such as {@code A=AMat,B=BMat+BdMat}. */
    public static final Option<String> MAP = Option.text(
                    "map",
                    "The variables that hold the model, such as A=AMat,B=BMat,C=CMat, or the name of a struct."
                            + " B=B1+B2 joins two matrices, periodTime=T takes the period from T, and 'sys{3}'"
                            + " reads one model of a list.")
            .labelled("Variables", "", Option.Group.READING);

    /** The seconds that one period takes. */
    public static final Option<Double> PERIOD_TIME = Option.number(
                    "period-time",
                    "The seconds that a period takes. Unless the file or --discrete says otherwise, the steps are"
                            + " samples of a continuous-time model.")
            .requiring(seconds -> seconds > 0, "a number of seconds above 0")
            .labelled("Period time", "s", Option.Group.READING);

    /** The options for reading that formats share. Each format may have {@linkplain Format#options() more}. */
    public static final List<Option<?>> OPTIONS = List.of(CONTINUOUS, DISCRETE, MAP, PERIOD_TIME);

    /** The format of a name without an ending. */
    private static final String FOLDER_FORMAT = "mtx";

    private static final int MOST_NESTED_FILES = 32;

    private final List<Format> formats;
    private final List<Note> faults;
    private final List<Path> referrers;
    private final Consumer<Path> listener;

    private ModelFiles(List<Format> formats, List<Note> faults, List<Path> referrers, Consumer<Path> listener) {
        this.formats = List.copyOf(formats);
        this.faults = List.copyOf(faults);
        this.referrers = List.copyOf(referrers);
        this.listener = listener;
    }

    /** Returns the formats that {@link ServiceLoader} finds beside this class. */
    public static ModelFiles installed() {
        return installed(Format.class.getClassLoader());
    }

    /**
     * Returns the formats that {@link ServiceLoader} finds in a class loader. One that is faulty is left out, and named
     * in a note on everything that is read.
     */
    public static ModelFiles installed(ClassLoader loader) {
        var formats = new ArrayList<Format>();
        var faults = new ArrayList<Note>();
        Iterator<Format> providers = ServiceLoader.load(Format.class, loader).iterator();
        while (true) {
            try {
                if (!providers.hasNext()) {
                    return checked(formats, faults);
                }
                formats.add(providers.next());
            } catch (ServiceConfigurationError | LinkageError e) {
                Note fault = Note.warning("A file format was left out: " + e.getMessage() + ".");
                if (faults.contains(fault)) {
                    // The loader cannot get past this one.
                    return checked(formats, faults);
                }
                faults.add(fault);
            }
        }
    }

    /** Returns these formats. Where two fit equally well, the earlier is taken. */
    public static ModelFiles of(List<? extends Format> formats) {
        return checked(formats, new ArrayList<>());
    }

    private static ModelFiles checked(List<? extends Format> formats, List<Note> faults) {
        var sound = new LinkedHashMap<String, Format>();
        for (Format format : formats) {
            String leftOut = "The file format " + format.getClass().getName() + " was left out: ";
            try {
                Objects.requireNonNull(format.label(), "it has no label");
                format.endings().forEach(Objects::requireNonNull);
                format.options().forEach(Objects::requireNonNull);
                if (sound.putIfAbsent(Objects.requireNonNull(format.id(), "it has no id"), format) != null) {
                    faults.add(Note.warning(leftOut + "another has the id " + format.id() + "."));
                }
            } catch (RuntimeException | LinkageError e) {
                faults.add(Note.warning(leftOut + e + "."));
            }
        }
        return new ModelFiles(List.copyOf(sound.values()), faults, List.of(), path -> {});
    }

    /** Returns these formats with a listener that hears of each path that is read, those that files refer to too. */
    public ModelFiles reportingTo(Consumer<Path> reader) {
        return new ModelFiles(formats, faults, referrers, reader);
    }

    /** Returns the formats. */
    public List<Format> formats() {
        return formats;
    }

    /** Reads a file or a folder with the default options. */
    public Noted<Model> read(Path path) {
        return read(List.of(path), Options.NONE, Progress.NONE);
    }

    /** Reads one model from a file, a folder or several files. */
    public Noted<Model> read(List<Path> paths, Options options, Progress progress) {
        if (paths.isEmpty()) {
            throw new RefusalException(Kind.ARGUMENT, "Give a model file.");
        }
        if (options.get(CONTINUOUS) && options.get(DISCRETE)) {
            throw new RefusalException(Kind.ARGUMENT, "Give %s or %s, not both.", CONTINUOUS, DISCRETE);
        }
        progress.checkCancelled();
        paths.forEach(listener);
        var notes = new LinkedHashSet<>(faults);
        Format format = commonFormat(paths, notes);
        Path first = paths.get(0);
        String source = paths.size() == 1 ? first.toString() : commonStart(paths);
        return FileFaults.whileReading(source, format.label(), () -> {
            var reading = new Reading(within(first), paths, options, progress);
            Model model = Objects.requireNonNull(format.read(reading), "the format gave no model");
            notes.addAll(reading.notes());
            return new Noted<>(model, List.copyOf(notes));
        });
    }

    /** Writes a model in the format that the path's ending names, and returns notes on what it could not hold. */
    public List<Note> write(Model model, Path path) {
        return write(model, null, path, Options.NONE, Progress.NONE);
    }

    /**
     * Writes a model in the format that the path's ending names, in the way of {@link OutputFiles#write}.
     *
     * @param projections to store beside the matrices, or null
     * @return notes on what the format could not hold
     */
    public List<Note> write(
            Model model, @Nullable Projections projections, Path path, Options options, Progress progress) {
        Format format = formatForWriting(path);
        var notes = new ArrayList<Note>();
        OutputFiles.write(
                path,
                temporary -> FileFaults.whileWriting(path, format.label(), () -> {
                    Path named = temporary.resolveSibling(FileNames.name(path));
                    format.write(new Writing(model, projections, named, options, progress, notes));
                    progress.checkCancelled();
                    return named.equals(temporary) ? named : Files.move(named, temporary);
                }));
        return List.copyOf(notes);
    }

    /** Returns the format in which a path would be written, or refuses the path. Call this before long work. */
    public Format formatForWriting(Path path) {
        List<Format> writers = formats.stream().filter(Format::canWrite).toList();
        Format format = writers.stream()
                .filter(candidate -> hasEnding(path, candidate)
                        || (FileNames.ending(path).isEmpty() && candidate.id().equals(FOLDER_FORMAT)))
                .findFirst()
                .orElseThrow(() -> new RefusalException(
                        Kind.ARGUMENT,
                        "%s: The ending picks the format, and this one cannot be written. Use one of %s.",
                        path,
                        endings(writers)));
        OutputFiles.requireWritable(path);
        return format;
    }

    /** Names several files by their folder, so that a refusal which starts with one of them is left as it is. */
    private static String commonStart(List<Path> paths) {
        Path folder = paths.get(0).getParent();
        return folder != null && paths.stream().allMatch(path -> path.startsWith(folder))
                ? folder.toString()
                : "The " + paths.size() + " files";
    }

    private Format commonFormat(List<Path> paths, Set<Note> notes) {
        Format first = formatOf(paths.get(0), notes);
        // One MAT file is a model, and several may be its matrices.
        Format format = first.joinsFiles() || paths.size() == 1
                ? first
                : formats.stream()
                        .filter(other ->
                                other.joinsFiles() && recognises(other, paths.get(0), start(paths.get(0)), notes))
                        .findFirst()
                        .orElse(first);
        for (Path other : paths.subList(1, paths.size())) {
            boolean fits = formatOf(other, notes).equals(format) || recognises(format, other, start(other), notes);
            if (!fits || !format.joinsFiles()) {
                throw new RefusalException(
                        Kind.FILE,
                        "%s and %s do not make one model. Give one file or folder, or the .lin files of one turbine.",
                        paths.get(0),
                        other);
            }
        }
        return format;
    }

    private Format formatOf(Path path, Set<Note> notes) {
        boolean isFolder = Files.isDirectory(path);
        byte[] start = start(path);
        List<Format> byContent = formats.stream()
                .filter(format -> recognises(format, path, start, notes))
                .toList();
        return (byContent.isEmpty() && !isFolder ? formats : byContent)
                .stream()
                        .filter(format -> hasEnding(path, format))
                        .findFirst()
                        .or(() -> byContent.stream().findFirst())
                        .orElseThrow(() -> unrecognised(path, isFolder, notes));
    }

    private static byte[] start(Path path) {
        if (Files.isDirectory(path)) {
            return new byte[0];
        }
        return FileFaults.whileReading(path.toString(), "file", () -> {
            FileFaults.requireFile(path);
            return FileNames.start(path);
        });
    }

    private static boolean recognises(Format format, Path path, byte[] start, Set<Note> notes) {
        try {
            return format.recognises(path, start.clone());
        } catch (IOException | RuntimeException | LinkageError e) {
            notes.add(Note.warning("The format " + format.id() + " failed to look at " + path + ": " + e + "."));
            return false;
        }
    }

    private RefusalException unrecognised(Path path, boolean isFolder, Set<Note> notes) {
        String reason = isFolder
                ? "This folder holds no model. It needs .lin files, or matrices in files such as A0.mtx, A_1.csv,"
                        + " A.npy or A.mat."
                : "This is no kind of model file that Perimor knows. Give one of " + endings(formats) + ".";
        String remarks = notes.stream().map(note -> " " + note.text()).collect(Collectors.joining());
        return new RefusalException(Kind.FILE, "%s: %s%s", path, reason, remarks);
    }

    /** Returns these formats for reading the files that a file refers to. */
    private ModelFiles within(Path path) throws IOException {
        Path real = path.toRealPath();
        if (referrers.contains(real)) {
            throw new RefusalException(Kind.FILE, "The file refers to itself. Remove that reference.");
        }
        if (referrers.size() >= MOST_NESTED_FILES) {
            throw new RefusalException(
                    Kind.LIMIT, "Files refer to files more than %d deep. Nest fewer of them.", MOST_NESTED_FILES);
        }
        return new ModelFiles(
                formats,
                faults,
                Stream.concat(referrers.stream(), Stream.of(real)).toList(),
                listener);
    }

    private static boolean hasEnding(Path path, Format format) {
        String name = FileNames.name(path).toLowerCase(Locale.ROOT);
        return format.endings().stream().anyMatch(ending -> name.endsWith("." + ending));
    }

    private static String endings(List<Format> formats) {
        return formats.stream()
                .flatMap(format -> format.endings().stream())
                .distinct()
                .map(ending -> "." + ending)
                .collect(Collectors.joining(", "));
    }
}

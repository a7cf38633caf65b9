package org.perimor.ui.internal.source;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.perimor.core.Options;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.WorkspacePaths;

/** The command line that does what a wizard does, when it is run in one folder. */
public record CommandLine(Path folder, List<String> words) {
    private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

    /** Starts a command that is run in a folder. */
    public static CommandLine in(Path folder, String... words) {
        return new CommandLine(folder, List.of("perimor")).with(words);
    }

    /** Starts a command on a model, to be run in the model's folder. A model without a file has no command. */
    public static CommandLine of(String command, ModelSource source) {
        if (!(source instanceof FileSource files)) {
            return new CommandLine(WorkspacePaths.defaultFolder(), List.of());
        }
        CommandLine line = in(files.folder(), command);
        for (Path path : files.paths()) {
            line = line.withFile(path);
        }
        return line.with(files.options().arguments());
    }

    /** Starts the command that reduces a model. */
    public static CommandLine reduce(ModelSource source, ReductionMethod method, Target target, Options options) {
        return of("reduce", source)
                .with("--method", method.id())
                .with(target.arguments())
                .with(options.arguments());
    }

    /** Returns this command with more words. */
    public CommandLine with(String... more) {
        return with(List.of(more));
    }

    /** Returns this command with more words. */
    public CommandLine with(List<String> more) {
        return !exists()
                ? this
                : new CommandLine(
                        folder, Stream.concat(words.stream(), more.stream()).toList());
    }

    /** Returns this command with the path of a file. */
    public CommandLine withFile(Path file) {
        String path = (file.startsWith(folder) ? folder.relativize(file) : file).toString();
        return with(path.startsWith("-") ? "./" + path : path);
    }

    /** Returns this command with its output file. */
    public CommandLine writing(Path file) {
        return with("-o").withFile(file);
    }

    /** Returns false if the command line cannot do the same. There are no words then. */
    public boolean exists() {
        return !words.isEmpty();
    }

    /** Returns the line to type, quoted for this system's shell. */
    @Override
    public String toString() {
        return words.stream().map(CommandLine::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        if (PLAIN.matcher(word).matches()) {
            return word;
        }
        return Platform.OS.isWindows()
                ? '"' + word.replace("\"", "\"\"") + '"'
                : "'" + word.replace("'", "'\\''") + "'";
    }
}

package org.perimor.ui.internal.wizard;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException;
import org.perimor.io.Format;
import org.perimor.io.OutputFiles;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.Formats;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.WorkspacePaths;

/**
 * A file to write. Until the user changes it, it follows the wizard's suggestions, which never name an existing file.
 */
final class Destination {
    private final PathField path;
    private final List<String> endings;
    private final String firstEnding;
    private @Nullable Choice<Format> format;
    private boolean suggesting;
    private boolean chosen;

    private Destination(Form.Site site, String label, List<String> endings) {
        this.endings = endings;
        this.firstEnding = endings.get(0);
        path = new PathField(site.body(), label, () -> {
            chosen |= !suggesting;
            followEnding();
            site.changed().run();
        });
    }

    /** Creates the field for a file with one ending. */
    static Destination of(Form.Site site, String label, String ending) {
        var destination = new Destination(site, label, List.of(ending));
        destination.path.browseFiles("Browse...", SWT.SAVE);
        return destination;
    }

    /** Creates the field for a model, with a choice of the installed formats. */
    static Destination ofModel(Form.Site site) {
        List<Format> formats = Formats.writers();
        var destination = new Destination(
                site,
                "&Write to:",
                formats.stream().flatMap(format -> format.endings().stream()).toList());
        destination.format =
                new Choice<>(destination.path.nextCell(), formats, Format::label, destination::formatChosen);
        destination.path.browseFiles("Browse...", SWT.SAVE);
        return destination;
    }

    /** Suggests a file beside a model: in the same format, if that can be written, and otherwise in Perimor's own. */
    void suggestBeside(ModelSource source, String suffix) {
        String ending = format == null ? firstEnding : Formats.endingLike(source);
        suggest(Sources.folderBeside(source), WorkspacePaths.stem(source.name()) + suffix, ending);
    }

    void suggest(Path folder, String stem, String ending) {
        if (!chosen) {
            suggesting = true;
            path.set(List.of(WorkspacePaths.unused(folder, stem, ending)));
            suggesting = false;
        }
    }

    /** Returns the file, or refuses it. It may not be one of those that the model is read from. */
    Path get(ModelSource source) {
        return get(source instanceof FileSource files ? files.paths() : List.of());
    }

    Path get(List<Path> inputs) {
        Path file =
                path.get().stream().findFirst().orElseThrow(() -> new MissingInputException("Name the file to write."));
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (endings.stream().noneMatch(ending -> name.endsWith("." + ending))) {
            throw refusal("The name of the file must end in ." + String.join(" or .", endings) + ".");
        }
        if (file.getParent() == null || !WorkspacePaths.isWritable(file.getParent())) {
            throw refusal("The folder " + file.getParent() + " does not exist, or cannot be written to.");
        }
        if (OutputFiles.replaces(file, inputs)) {
            throw refusal(file.getFileName() + " is read by this wizard. Choose another name, so that it is not lost.");
        }
        return file;
    }

    Optional<String> warning() {
        return path.get().stream()
                .findFirst()
                .filter(Files::exists)
                .map(file -> file.getFileName() + " exists, and will be replaced.");
    }

    private void formatChosen() {
        String ending = Objects.requireNonNull(format).get().endings().get(0);
        Text text = path.control();
        text.setText(text.getText().replaceFirst("\\.\\w*$", "") + "." + ending);
        text.setSelection(text.getCharCount());
    }

    private void followEnding() {
        if (format != null) {
            Formats.writerOf(path.control().getText().strip()).ifPresent(format::set);
        }
    }

    private static RefusalException refusal(String message) {
        return new RefusalException(RefusalException.Kind.FILE, "%s", message);
    }
}

package org.perimor.ui.internal.wizard;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;
import org.perimor.core.RefusalException;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.parts.WorkspacePaths;

/** A labelled path, or several with {@code " | "} between them, and the buttons that browse for it. */
final class PathField {
    private static final String SEPARATOR = " | ";

    private final Composite row;
    private final Text text;

    PathField(Composite parent, String label, Runnable changed) {
        Fields.label(parent, label);
        row = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(6, 0).applyTo(row);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
        text = new Text(row, SWT.BORDER);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(120, SWT.DEFAULT)
                .applyTo(text);
        text.addListener(SWT.Modify, event -> changed.run());
    }

    /** Returns the row, with a new column for one more control. */
    Composite nextCell() {
        ((GridLayout) row.getLayout()).numColumns++;
        return row;
    }

    void setEnabled(boolean enabled) {
        Arrays.stream(row.getChildren()).forEach(child -> child.setEnabled(enabled));
    }

    Text control() {
        return text;
    }

    /** Adds a button that opens a file dialog of a style, such as {@code SWT.SAVE}. */
    void browseFiles(String label, int style) {
        Fields.button(nextCell(), label, () -> {
            var dialog = new FileDialog(text.getShell(), style);
            dialog.setFilterPath(startFolder());
            if (style == SWT.SAVE) {
                dialog.setFileName(text.getText().replaceFirst(".*[/\\\\]", ""));
            }
            if (dialog.open() != null) {
                set(Arrays.stream(dialog.getFileNames())
                        .map(Path.of(dialog.getFilterPath())::resolve)
                        .toList());
            }
        });
    }

    void browseFolders(String label) {
        Fields.button(nextCell(), label, () -> {
            var dialog = new DirectoryDialog(text.getShell());
            dialog.setFilterPath(startFolder());
            Optional.ofNullable(dialog.open()).ifPresent(folder -> set(List.of(Path.of(folder))));
        });
    }

    void set(List<Path> paths) {
        text.setText(paths.stream().map(WorkspacePaths::text).collect(Collectors.joining(SEPARATOR)));
        text.setSelection(text.getCharCount());
    }

    /** Returns the paths, or refuses one. */
    List<Path> get() {
        return Arrays.stream(text.getText().split(Pattern.quote(SEPARATOR), -1))
                .filter(part -> !part.isBlank())
                .map(WorkspacePaths::parse)
                .toList();
    }

    /** Returns the one file to read, or refuses it. Without one, the wizard waits with this request. */
    Path existing(String request) {
        Path file = get().stream().findFirst().orElseThrow(() -> new MissingInputException(request));
        if (!Files.isRegularFile(file)) {
            throw new RefusalException(RefusalException.Kind.FILE, "There is no file %s.", file);
        }
        return file;
    }

    private String startFolder() {
        Path here = Path.of("").toAbsolutePath();
        try {
            return get().stream()
                    .findFirst()
                    .map(Path::getParent)
                    .filter(Files::isDirectory)
                    .orElse(here)
                    .toString();
        } catch (RefusalException e) {
            return here.toString();
        }
    }
}

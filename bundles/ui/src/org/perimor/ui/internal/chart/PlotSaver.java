package org.perimor.ui.internal.chart;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.PlotExport;
import org.perimor.report.plot.Window;
import org.perimor.ui.parts.UserJobs;
import org.perimor.ui.parts.WorkspaceWriter;

/** Exports a plot to a file that the user names. */
public final class PlotSaver {
    private PlotSaver() {}

    /** Asks for a file, and writes the plot as its ending says. */
    public static void ask(Shell shell, Plot plot, @Nullable Window zoom) {
        var dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText("Export Plot");
        dialog.setFilterExtensions(
                PlotExport.ENDINGS.stream().map(ending -> "*." + ending).toArray(String[]::new));
        dialog.setFileName(plot.title().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-"));
        dialog.setOverwrite(true);
        String chosen = dialog.open();
        if (chosen == null) {
            return;
        }
        if (PlotExport.ENDINGS.stream()
                .anyMatch(ending -> chosen.toLowerCase(Locale.ROOT).endsWith("." + ending))) {
            save(plot, zoom, Path.of(chosen));
            return;
        }
        Path file = Path.of(chosen + "." + PlotExport.ENDINGS.get(Math.max(0, dialog.getFilterIndex())));
        if (!Files.exists(file) || MessageDialog.openConfirm(shell, "Export Plot", "Replace " + file + "?")) {
            save(plot, zoom, file);
        }
    }

    /** Writes a plot in the background. */
    public static void save(Plot plot, @Nullable Window zoom, Path file) {
        UserJobs.start(
                "Exporting " + file.getFileName(),
                progress -> WorkspaceWriter.write(file, progress, () -> {
                    PlotExport.write(plot, zoom, file);
                    return file;
                }),
                written -> {});
    }
}

package org.perimor.ui.internal.wizard;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.perimor.core.Options;
import org.perimor.core.transform.Channels;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.Formats;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.WorkspacePaths;
import org.perimor.workbench.Extensions;

/** Reads a model in any format, with the channels that the user ticks, into a file of the workspace. */
public final class ImportWizard extends FormWizard {
    /** Creates the wizard. */
    public ImportWizard() {
        super("Import a Model", "Read a model, and choose the inputs and outputs to keep.");
    }

    @Override
    Form createForm(Form.Site site) {
        IWorkbenchPage page = site.page();
        Path folder = Sources.selectedFolder(page.getSelection());
        var source = new SourceField(site, "&From:", Sources.active(page).filter(ImportWizard::isForeign));
        Composite lists = Fields.row(site.body(), 2);
        ((GridLayout) lists.getLayout()).makeColumnsEqualWidth = true;
        Fields.across(site.body()).grab(true, true).applyTo(lists);
        var inputs = new ChannelTable(lists, Channels.INPUTS, "Input", site.changed());
        var outputs = new ChannelTable(lists, Channels.OUTPUTS, "Output", site.changed());
        Destination destination = Destination.ofModel(site);
        source.onForget(() -> Stream.of(inputs, outputs).forEach(ChannelTable::clear));
        source.onLoad(loaded -> {
            inputs.show(loaded.model().names().inputs(), loaded.model().inputs());
            outputs.show(loaded.model().names().outputs(), loaded.model().outputs());
            destination.suggest(folder, WorkspacePaths.stem(loaded.source().name()), Formats.NATIVE);
        });
        return Form.writingTo(destination, () -> {
            SourceField.Loaded loaded = source.get();
            var files = (FileSource) loaded.source();
            Options reading = outputs.addTo(inputs.addTo(files.options()));
            var chosen = new FileSource(files.paths(), reading);
            Path file = destination.get(files);
            return WizardJob.writing(
                    "Importing " + files.name(),
                    CommandLine.of("convert", chosen).writing(file),
                    chosen::load,
                    file,
                    page);
        });
    }

    private static boolean isForeign(ModelSource source) {
        if (!(source instanceof FileSource files)) {
            return false;
        }
        // A native file needs no import, and a single matrix is only a part of a model.
        String name = files.path().toString();
        return Files.isDirectory(files.path())
                || (!name.matches("(?i).*\\.(csv|mtx|npy|" + Formats.NATIVE + ")")
                        && Extensions.formats().stream().anyMatch(format -> Formats.isNamedFor(format, name)));
    }
}

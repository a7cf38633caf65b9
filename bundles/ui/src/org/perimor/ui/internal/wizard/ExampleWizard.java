package org.perimor.ui.internal.wizard;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.perimor.core.Noted;
import org.perimor.core.RefusalException;
import org.perimor.core.example.Example;
import org.perimor.core.example.Examples;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.internal.source.Formats;
import org.perimor.ui.internal.source.Sources;

/** Makes a new model from a generated example. */
public final class ExampleWizard extends FormWizard {
    /** Creates the wizard. */
    public ExampleWizard() {
        super("New Model from an Example", "Generate a model to try Perimor on.");
    }

    @Override
    Form createForm(Form.Site site) {
        return new ExampleForm(site);
    }

    private static final class ExampleForm implements Form {
        private final IWorkbenchPage page;
        private final Path folder;
        private final Choice<Example> example;
        private final Label description;
        private final Text size;
        private final Destination destination;

        ExampleForm(Form.Site site) {
            page = site.page();
            folder = Sources.selectedFolder(page.getSelection());
            Composite body = site.body();
            Fields.label(body, "&Example:");
            example = new Choice<>(body, Examples.all(), Example::name, this::showExample);
            description = Fields.remark(body);
            size = Fields.text(body, "&Size:", site.changed());
            destination = Destination.ofModel(site);
            showExample();
        }

        private void showExample() {
            OptionalInt usual = example.get().defaultSize();
            Fields.setText(description, Wording.message(example.get().description()));
            destination.suggest(folder, example.get().name(), Formats.MATLAB);
            size.setEnabled(usual.isPresent());
            size.setText(usual.isPresent() ? Integer.toString(usual.getAsInt()) : "");
        }

        @Override
        public WizardJob<?> plan() {
            String count = size.getText().strip();
            if (size.isEnabled() && !count.matches("[1-9]\\d{0,6}")) {
                throw new RefusalException(
                        RefusalException.Kind.ARGUMENT, "The size is a whole number from 1 to 9999999.");
            }
            String name = example.get().name() + (size.isEnabled() ? ":" + count : "");
            Path file = destination.get(List.of());
            return WizardJob.writing(
                    "Generating " + name,
                    CommandLine.in(file.resolveSibling(""), "example", name).writing(file),
                    progress -> new Noted<>(Examples.build(name), List.of()),
                    file,
                    page);
        }

        @Override
        public Optional<String> warning() {
            return destination.warning();
        }
    }
}

package org.perimor.ui.internal.wizard;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Options;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.form.OptionFields;
import org.perimor.ui.internal.model.ModelEditor;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.ModelSource;

/** Makes another realization or another form of a model. */
public final class TransformWizard extends FormWizard {
    /** Creates the wizard. */
    public TransformWizard() {
        super("Transform", "Make another realization or another form of a model.");
    }

    @Override
    Form createForm(Form.Site site) {
        return new TransformForm(site);
    }

    private static final class TransformForm implements Form {
        private final IWorkbenchPage page;
        private final SourceField source;
        private final Choice<Transformation> operation;
        private final Label description;
        private final OptionFields options;
        private final Destination destination;
        private @Nullable ModelSource from;

        TransformForm(Form.Site site) {
            page = site.page();
            Composite body = site.body();
            source = new SourceField(site, "&Model:", Sources.active(page));
            Fields.label(body, "&Operation:");
            operation = new Choice<>(body, Transformation.ALL, Transformation::label, () -> {
                showOperation();
                site.changed().run();
            });
            description = Fields.remark(body);
            options = Fields.options(body, site.changed());
            source.restrict(options);
            destination = Destination.ofModel(site);
            showOperation();
            source.onLoad(loaded -> {
                from = loaded.source();
                showOperation();
            });
        }

        private void showOperation() {
            Fields.setText(description, operation.get().description());
            options.show(operation.get().options());
            if (from != null) {
                destination.suggestBeside(from, "-" + operation.get().suffix());
            }
        }

        @Override
        public WizardJob<?> plan() {
            SourceField.Loaded loaded = source.get();
            Transformation chosen = operation.get();
            Options values = options.values();
            chosen.check().accept(loaded.model(), values);
            Path file = destination.get(loaded.source());
            return new WizardJob<>(
                    "Transforming " + loaded.source().name(),
                    CommandLine.of(chosen.command(), loaded.source())
                            .with(values.arguments())
                            .writing(file),
                    progress -> chosen.write(loaded.model(), values, file, progress),
                    notes -> ModelEditor.show(page, file, notes));
        }

        @Override
        public Optional<String> warning() {
            return destination.warning();
        }
    }
}

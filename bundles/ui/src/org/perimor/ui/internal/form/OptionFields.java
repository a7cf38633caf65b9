package org.perimor.ui.internal.form;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.model.Model;
import org.perimor.io.reduction.OptionTexts;
import org.perimor.report.plot.Digits;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.UserJobs;

/** A field for each of some {@link Option}s, under the headings of their groups, made from their declarations alone. */
public final class OptionFields extends Composite {
    private final Runnable changed;
    private final Map<Option<?>, Supplier<String>> fields = new LinkedHashMap<>();
    private final Map<String, String> remembered = new HashMap<>();
    private final Map<String, Model> chosenModels = new HashMap<>();
    private List<? extends Option<?>> declared = List.of();
    private @Nullable Model model;

    /** Creates no fields yet. {@code changed} runs after each change by the user. */
    public OptionFields(Composite parent, Runnable changed) {
        super(parent, SWT.NONE);
        this.changed = changed;
        GridLayoutFactory.fillDefaults().numColumns(4).spacing(8, 4).applyTo(this);
    }

    /** Replaces the fields. An option that was shown before gets back the value that it had. */
    public void show(List<? extends Option<?>> options) {
        fields.forEach((option, field) -> remembered.put(option.name(), field.get()));
        build(options);
    }

    /** Replaces the fields, and fills them with values. */
    public void show(List<? extends Option<?>> options, Options values) {
        remembered.clear();
        remembered.putAll(OptionTexts.of(values, options).byName());
        for (Option<?> option : options) {
            if (values.has(option) && values.get(option) instanceof Model held) {
                chosenModels.put(String.valueOf(remembered.get(option.name())), held);
            }
        }
        build(options);
    }

    /** From now on, leaves out the options that do not apply to a model. */
    public void restrictTo(Model subject) {
        model = subject;
        show(declared);
    }

    /** Returns the values that differ from the defaults, or refuses one of them. */
    public Options values() {
        return addTo(Options.NONE);
    }

    /** Returns other options with the values that differ from the defaults, or refuses one of those. */
    public Options addTo(Options others) {
        Options values = others;
        for (var field : fields.entrySet()) {
            Option<?> option = field.getKey();
            String text = field.getValue().get().strip();
            Model held = option.type() == Model.class ? chosenModels.get(text) : null;
            if (held != null) {
                values = values.withModel(option, held, text);
            } else if (!text.isEmpty() && !text.equals(defaultText(option))) {
                values = values.withText(option, text);
            }
        }
        return values;
    }

    private void build(List<? extends Option<?>> options) {
        declared = options;
        fields.clear();
        Arrays.stream(getChildren()).forEach(Control::dispose);
        for (Option.Group group : Option.Group.values()) {
            List<? extends Option<?>> members = options.stream()
                    .filter(option -> option.group() == group && (model == null || option.appliesTo(model)))
                    .distinct()
                    .toList();
            if (!members.isEmpty()) {
                addGroup(group, members);
            }
        }
        requestLayout();
    }

    private void addGroup(Option.Group group, List<? extends Option<?>> options) {
        if (group == Option.Group.DISCRETISATION || group == Option.Group.ADVANCED) {
            Composite heading = Fields.row(this, 2);
            Fields.label(heading, Wording.label(group.name().toLowerCase(Locale.ROOT)))
                    .setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
            GridDataFactory.fillDefaults()
                    .align(SWT.FILL, SWT.CENTER)
                    .grab(true, false)
                    .applyTo(new Label(heading, SWT.SEPARATOR | SWT.HORIZONTAL));
        }
        Composite switches = Fields.row(this, 1);
        RowLayoutFactory.fillDefaults().spacing(12).applyTo(switches);
        for (Option<?> option : options) {
            String text = remembered.getOrDefault(option.name(), "");
            if (option.type() == Boolean.class) {
                addSwitch(switches, option, text);
            } else if (option.type() == Model.class) {
                addModel(option, text);
            } else if (option.choices().isEmpty()) {
                addText(option, text);
            } else {
                addChoice(option, text);
            }
        }
        Fields.setShown(switches, switches.getChildren().length > 0);
    }

    /** Adds a button that reads a model. Cancelling its dialog leaves the option without one. */
    private void addModel(Option<?> option, String text) {
        addLabel(option);

        var button = new Button(this, SWT.PUSH);
        Consumer<String> showPath = path -> {
            button.setData(path);
            button.setText(path.isEmpty() ? "Choose..." : new File(path).getName());
        };
        GridDataFactory.fillDefaults().hint(80, SWT.DEFAULT).applyTo(button);
        showPath.accept(text);
        button.addListener(SWT.Selection, event -> {
            String file = Objects.toString(new FileDialog(getShell(), SWT.OPEN).open(), "");
            Optional<Noted<Model>> read = file.isEmpty()
                    ? Optional.empty()
                    : UserJobs.await("Reading " + file, ModelSource.ofFile(Path.of(file))::load);
            read.ifPresent(found -> chosenModels.put(file, found.value()));
            showPath.accept(read.isPresent() ? file : "");
        });
        register(option, button, SWT.Selection, () -> String.valueOf(button.getData()));
    }

    private void addSwitch(Composite row, Option<?> option, String text) {
        var button = new Button(row, SWT.CHECK);
        button.setText(option.label());
        button.setSelection(Boolean.parseBoolean(text.isEmpty() ? defaultText(option) : text));

        register(option, button, SWT.Selection, () -> Boolean.toString(button.getSelection()));
    }

    private void addText(Option<?> option, String text) {
        addLabel(option);
        var field = new Text(this, SWT.BORDER);
        field.setText(text);
        field.setMessage(
                option.defaultValue().orElse(null) instanceof Double number ? Digits.of(number) : defaultText(option));
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(80, SWT.DEFAULT)
                .applyTo(field);
        register(option, field, SWT.Modify, field::getText);
    }

    private void addChoice(Option<?> option, String text) {
        addLabel(option);
        var combo = new Combo(this, SWT.READ_ONLY);
        combo.setItems(option.choices().toArray(String[]::new));
        combo.setText(option.choices().contains(text) ? text : defaultText(option));
        register(option, combo, SWT.Selection, combo::getText);
    }

    private void addLabel(Option<?> option) {
        Fields.label(this, option.label() + (option.unit().isEmpty() ? "" : " (" + option.unit() + ")") + ":")
                .setToolTipText(Wording.message(option.description()));
    }

    private void register(Option<?> option, Control control, int eventType, Supplier<String> text) {
        control.setToolTipText(Wording.message(option.description()));
        control.addListener(eventType, event -> changed.run());
        fields.put(option, text);
    }

    private static String defaultText(Option<?> option) {
        return option.defaultValue().map(String::valueOf).orElse("");
    }
}

package org.perimor.ui.internal.form;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.report.plot.Digits;
import org.perimor.ui.internal.Wording;

/** A field for each of some {@link Option}s, made from their declarations alone. */
public final class OptionFields extends Composite {
    private final Runnable changed;
    private final Map<Option<?>, Supplier<String>> fields = new LinkedHashMap<>();
    private final Map<String, String> remembered = new HashMap<>();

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
        options.forEach(
                option -> remembered.put(option.name(), values.has(option) ? String.valueOf(values.get(option)) : ""));
        build(options);
    }

    /** Returns the values that differ from the defaults, or refuses one of them. */
    public Options values() {
        return addTo(Options.NONE);
    }

    /** Returns other options with the values that differ from the defaults, or refuses one of those. */
    public Options addTo(Options others) {
        Options values = others;
        for (var field : fields.entrySet()) {
            String text = field.getValue().get().strip();
            if (!text.isEmpty() && !text.equals(defaultText(field.getKey()))) {
                values = values.withText(field.getKey(), text);
            }
        }
        return values;
    }

    private void build(List<? extends Option<?>> options) {
        fields.clear();
        Arrays.stream(getChildren()).forEach(Control::dispose);
        Composite switches = Fields.row(this, 1);
        RowLayoutFactory.fillDefaults().spacing(12).applyTo(switches);
        for (Option<?> option : new LinkedHashSet<>(options)) {
            String text = remembered.getOrDefault(option.name(), "");
            if (option.type() == Boolean.class) {
                addSwitch(switches, option, text);
            } else if (option.choices().isEmpty()) {
                addText(option, text);
            } else {
                addChoice(option, text);
            }
        }
        Fields.setShown(switches, switches.getChildren().length > 0);
        requestLayout();
    }

    private void addSwitch(Composite row, Option<?> option, String text) {
        var button = new Button(row, SWT.CHECK);
        button.setText(Wording.label(option.name()));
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
        Fields.label(this, Wording.label(option.name()) + ":").setToolTipText(option.description());
    }

    private void register(Option<?> option, Control control, int eventType, Supplier<String> text) {
        control.setToolTipText(option.description());
        control.addListener(eventType, event -> changed.run());
        fields.put(option, text);
    }

    private static String defaultText(Option<?> option) {
        return option.defaultValue().map(String::valueOf).orElse("");
    }
}

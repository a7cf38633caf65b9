package org.perimor.ui.internal.form;

import java.util.List;
import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** A drop-down list of values, of which one is always chosen. */
public final class Choice<T> {
    private final Combo combo;
    private final Function<T, String> label;
    private List<T> values = List.of();

    /** Creates the list, with the first value chosen. {@code changed} runs after each choice by the user. */
    public Choice(Composite parent, List<T> values, Function<T, String> label, Runnable changed) {
        this.combo = new Combo(parent, SWT.READ_ONLY);
        this.label = label;
        setValues(values);
        combo.addListener(SWT.Selection, event -> changed.run());
    }

    /** Returns the widget, to lay it out. */
    public Combo control() {
        return combo;
    }

    /** Replaces the values. The chosen position stays if it can. */
    public void setValues(List<T> replacement) {
        if (!replacement.equals(values)) {
            int position = combo.getSelectionIndex();
            values = List.copyOf(replacement);
            combo.setItems(values.stream().map(label).toArray(String[]::new));
            combo.select(position >= 0 && position < values.size() ? position : 0);
        }
    }

    /** Returns the chosen value. */
    public T get() {
        return values.get(Math.max(0, combo.getSelectionIndex()));
    }

    /** Chooses the value that has the label of this one, if there is one. */
    public void set(T value) {
        combo.select(combo.indexOf(label.apply(value)));
    }
}

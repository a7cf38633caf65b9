package org.perimor.ui.internal.form;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.perimor.core.reduction.Target;

/** The kind of a {@link Target} and its value, in two cells of the parent's grid. */
public final class TargetField {
    private final Choice<Target.Kind> kind;
    private final Text value;
    private final Map<Target.Kind, String> remembered = new EnumMap<>(Map.of(
            Target.Kind.ORDER, "10", Target.Kind.BOUND, "1%", Target.Kind.ERROR, "1%", Target.Kind.THRESHOLD, "0.1%"));
    private boolean setting;

    /** Creates the fields. {@code changed} runs after each change by the user. */
    public TargetField(Composite parent, Target initial, Runnable changed) {
        kind = new Choice<>(parent, List.of(Target.Kind.values()), TargetField::label, this::kindChosen);
        value = new Text(parent, SWT.BORDER);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(70, SWT.DEFAULT)
                .applyTo(value);
        value.getAccessible()
                .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = "Target"));
        value.addListener(SWT.Modify, event -> {
            remembered.put(kind.get(), value.getText());
            if (!setting) {
                changed.run();
            }
        });
        set(initial);
    }

    /** Returns the target, or refuses what was typed. */
    public Target get() {
        return Target.parse(kind.get(), value.getText());
    }

    /** Shows a target, without telling of a change. */
    public void set(Target target) {
        setting = true;
        kind.set(target.kind());
        value.setText(target.value());
        value.setToolTipText(hint(target.kind()));
        setting = false;
    }

    /** Offers these orders when the user turns to a kind of target that counts states. */
    public void suggest(List<Integer> orders) {
        if (kind.get() != Target.Kind.ORDER) {
            remembered.put(Target.Kind.ORDER, Collections.max(orders).toString());
        }
        if (kind.get() != Target.Kind.ORDERS) {
            remembered.put(
                    Target.Kind.ORDERS, orders.stream().map(String::valueOf).collect(Collectors.joining(",")));
        }
    }

    private void kindChosen() {
        value.setToolTipText(hint(kind.get()));
        value.setText(remembered.getOrDefault(kind.get(), ""));
    }

    /** Returns what a kind of target is called. */
    public static String label(Target.Kind kind) {
        return switch (kind) {
            case ORDER -> "Order";
            case ORDERS -> "Orders by step";
            case BOUND -> "Error bound";
            case ERROR -> "Measured error";
            case THRESHOLD -> "Threshold";
        };
    }

    private static String hint(Target.Kind kind) {
        return switch (kind) {
            case ORDER -> "The most states at any step, the unstable ones included";
            case ORDERS -> "The most states at each step, such as 4,3,5";
            case BOUND -> "The largest upper bound, such as 1e-3, or 1% of the model's norm";
            case ERROR -> "The largest measured error, such as 1e-3, or 1% of the model's norm";
            case THRESHOLD -> "The largest value to truncate, such as 1e-3, or 1% of the largest value";
        };
    }
}

package org.perimor.diagram.internal.document;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.eclipse.ui.views.properties.IPropertyDescriptor;
import org.eclipse.ui.views.properties.IPropertySource;
import org.eclipse.ui.views.properties.PropertyDescriptor;
import org.eclipse.ui.views.properties.TextPropertyDescriptor;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.Setting;
import org.perimor.io.diagram.Wire;

/** What the Properties view shows of blocks, wires and the diagram. */
public final class PropertySheets {
    private PropertySheets() {}

    /** One line of a sheet. It is read-only without a change, which refuses text that it cannot take. */
    private record Row(
            String label,
            String description,
            Supplier<String> value,
            @Nullable BiFunction<Diagram, String, Diagram> change) {
        static Row fixed(String label, Supplier<String> value) {
            return new Row(label, label, value, null);
        }
    }

    /** Returns the sheet of the whole diagram. */
    public static IPropertySource of(Document document) {
        var baseStep = new Row(
                "Base step",
                "The seconds of the shortest step. Empty takes it from the models.",
                () -> baseStep(document.diagram()),
                PropertySheets::withBaseStep);
        return new Sheet(document, List.of(baseStep));
    }

    /** Returns the sheet of a wire. */
    public static IPropertySource of(Wire wire, Document document) {
        return new Sheet(
                document,
                List.of(
                        Row.fixed("From", () -> wire.from() + ", port " + wire.fromPort()),
                        Row.fixed("To", () -> wire.to() + ", port " + wire.toPort())));
    }

    static IPropertySource of(Node node, Document document) {
        var rows = new ArrayList<Row>();
        rows.add(new Row(
                "Name",
                "The name of the block, and of its signal if it is an input or an output.",
                node::name,
                (diagram, text) -> diagram.changing(node.name(), block -> block.named(text))));
        rows.add(Row.fixed("Kind", () -> node.block().kind().label()));
        for (Setting setting : node.block().kind().settings()) {
            rows.add(new Row(
                    setting.label(),
                    setting.description(),
                    () -> node.block().get(setting),
                    (diagram, text) -> diagram.changing(node.name(), block -> block.with(setting, text))));
        }
        rows.add(Row.fixed("Size", node::size));
        return new Sheet(document, rows);
    }

    /** Returns the base step as it is typed. */
    public static String baseStep(Diagram diagram) {
        OptionalDouble seconds = diagram.stepTime();
        return seconds.isEmpty()
                ? ""
                : BigDecimal.valueOf(seconds.getAsDouble()).stripTrailingZeros().toPlainString();
    }

    /** Sets the base step as it was typed, or refuses. */
    public static Diagram withBaseStep(Diagram diagram, String text) {
        try {
            return diagram.withStepTime(
                    text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(Setting.seconds(text)));
        } catch (NumberFormatException e) {
            throw new RefusalException(RefusalException.Kind.ARGUMENT, "Give the base step in seconds, such as 0.01.")
                    .causedBy(e);
        }
    }

    /** Returns why a trial is refused, or null if it is not, as JFace's validators do. */
    public static @Nullable String refusalOf(Supplier<?> trial) {
        try {
            Objects.requireNonNull(trial.get());
            return null;
        } catch (RefusalException e) {
            return e.getMessage();
        }
    }

    private record Sheet(Document document, List<Row> rows) implements IPropertySource {
        @Override
        public IPropertyDescriptor[] getPropertyDescriptors() {
            return rows.stream().map(this::descriptor).toArray(IPropertyDescriptor[]::new);
        }

        private IPropertyDescriptor descriptor(Row row) {
            BiFunction<Diagram, String, Diagram> change = row.change();
            PropertyDescriptor descriptor = change == null
                    ? new PropertyDescriptor(row.label(), row.label())
                    : new TextPropertyDescriptor(row.label(), row.label());
            descriptor.setDescription(row.description());
            descriptor.setAlwaysIncompatible(true);
            if (change != null) {
                descriptor.setValidator(text -> refusalOf(() -> change.apply(document.diagram(), text.toString())));
            }
            return descriptor;
        }

        @Override
        public Object getPropertyValue(Object label) {
            return row(label).value().get();
        }

        @Override
        public void setPropertyValue(Object label, Object text) {
            BiFunction<Diagram, String, Diagram> change =
                    Objects.requireNonNull(row(label).change());
            document.edit("Change " + label, diagram -> change.apply(diagram, text.toString()));
        }

        private Row row(Object label) {
            return rows.stream()
                    .filter(row -> row.label().equals(label))
                    .findFirst()
                    .orElseThrow();
        }

        @Override
        public Object getEditableValue() {
            return "";
        }

        @Override
        public boolean isPropertySet(Object label) {
            return false;
        }

        @Override
        public void resetPropertyValue(Object label) {
            // No property has a default to go back to.
        }
    }
}

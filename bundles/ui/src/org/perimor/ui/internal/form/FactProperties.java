package org.perimor.ui.internal.form;

import java.util.List;
import org.eclipse.ui.views.properties.IPropertyDescriptor;
import org.eclipse.ui.views.properties.IPropertySheetEntry;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.eclipse.ui.views.properties.IPropertySource;
import org.eclipse.ui.views.properties.PropertyDescriptor;
import org.eclipse.ui.views.properties.PropertySheetPage;
import org.eclipse.ui.views.properties.PropertySheetSorter;

/** Facts as read-only lines of the Properties view, in their own order. */
public record FactProperties(List<Fact> facts) implements IPropertySource {
    /** Returns a Properties page that does not sort its lines. */
    public static IPropertySheetPage page() {
        return new PropertySheetPage() {
            {
                setSorter(new PropertySheetSorter() {
                    @Override
                    public void sort(IPropertySheetEntry[] entries) {}
                });
            }
        };
    }

    @Override
    public IPropertyDescriptor[] getPropertyDescriptors() {
        return facts.stream()
                .map(fact -> new PropertyDescriptor(fact.name(), fact.name()))
                .toArray(IPropertyDescriptor[]::new);
    }

    @Override
    public Object getPropertyValue(Object id) {
        return facts.stream()
                .filter(fact -> fact.name().equals(id))
                .map(Fact::value)
                .findFirst()
                .orElse("");
    }

    @Override
    public Object getEditableValue() {
        return this;
    }

    @Override
    public boolean isPropertySet(Object id) {
        return false;
    }

    @Override
    public void resetPropertyValue(Object id) {}

    @Override
    public void setPropertyValue(Object id, Object value) {}
}

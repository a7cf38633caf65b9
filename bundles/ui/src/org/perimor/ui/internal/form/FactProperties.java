package org.perimor.ui.internal.form;

import java.util.List;
import java.util.Objects;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.part.Page;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.jspecify.annotations.Nullable;

/** Facts as read-only lines of the Properties view, in their own order. */
public record FactProperties(List<Fact> facts) {
    /** Returns a Properties page that shows the selected facts in full. The usual one would cut long values off. */
    public static IPropertySheetPage page() {
        return new FactPage();
    }

    private static final class FactPage extends Page implements IPropertySheetPage {
        private @Nullable FactTable table;

        @Override
        public void createControl(Composite parent) {
            table = new FactTable(parent);
        }

        @Override
        public @Nullable Control getControl() {
            return table == null ? null : table.control();
        }

        @Override
        public void setFocus() {
            Objects.requireNonNull(table).control().setFocus();
        }

        @Override
        public void selectionChanged(IWorkbenchPart part, ISelection selection) {
            if (table != null && selection instanceof IStructuredSelection elements) {
                table.show(elements.getFirstElement() instanceof FactProperties shown ? shown.facts() : List.of());
            }
        }
    }
}

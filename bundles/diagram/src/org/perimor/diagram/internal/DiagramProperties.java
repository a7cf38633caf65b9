package org.perimor.diagram.internal;

import java.util.List;
import org.eclipse.gef.ui.actions.ActionRegistry;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.views.properties.IPropertySheetEntry;
import org.eclipse.ui.views.properties.PropertySheetPage;
import org.eclipse.ui.views.properties.PropertySheetSorter;
import org.perimor.diagram.internal.document.Document;

/** The Properties view of a diagram, with its rows in their own order. It follows undo and the checks. */
final class DiagramProperties extends PropertySheetPage {
    private final Document document;
    private final ActionRegistry actions;

    DiagramProperties(Document document, ActionRegistry actions) {
        this.document = document;
        this.actions = actions;
        setSorter(new PropertySheetSorter() {
            @Override
            public int compare(IPropertySheetEntry one, IPropertySheetEntry other) {
                return 0;
            }
        });
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        Control control = getControl();
        // A change may come from a cell of this page, which must finish first.
        document.onChange(() -> Display.getCurrent().asyncExec(() -> {
            if (!control.isDisposed() && !(Display.getCurrent().getFocusControl() instanceof Text)) {
                refresh();
            }
        }));
    }

    @Override
    public void setActionBars(IActionBars bars) {
        super.setActionBars(bars);
        DiagramActions.share(actions, bars, List.of(ActionFactory.UNDO.getId(), ActionFactory.REDO.getId()));
    }
}

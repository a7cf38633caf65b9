package org.perimor.diagram.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.gef.DefaultEditDomain;
import org.eclipse.gef.GraphicalViewer;
import org.eclipse.gef.Tool;
import org.eclipse.gef.dnd.TemplateTransfer;
import org.eclipse.gef.dnd.TemplateTransferDropTargetListener;
import org.eclipse.gef.requests.CreationFactory;
import org.eclipse.gef.tools.ConnectionCreationTool;
import org.eclipse.gef.tools.CreationTool;
import org.eclipse.gef.tools.PanningSelectionTool;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.util.TransferDropTargetListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DragSource;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IEditorPart;
import org.jspecify.annotations.Nullable;
import org.perimor.io.diagram.BlockKind;

/**
 * The tools and blocks beside the canvas, and the domain whose tool they choose. It is a native table, which follows
 * the workbench's theme, where the palette of older GEF releases is always light.
 */
final class BlockPalette extends DefaultEditDomain {
    private static final int WIDTH = 160;

    private @Nullable Table table;

    /** A row, which can be dragged if it has an order. */
    private record Entry(
            String label,
            String description,
            String icon,
            Supplier<Tool> tool,
            @Nullable Order order) {}

    /** Tells the canvas which block is wanted. The block itself is made by the command, which knows the free names. */
    private record Order(BlockKind kind) implements CreationFactory {
        @Override
        public Object getNewObject() {
            return kind;
        }

        @Override
        public Object getObjectType() {
            return kind;
        }
    }

    BlockPalette(IEditorPart editor) {
        super(editor);
        setDefaultTool(new PanningSelectionTool());
        setActiveTool(getDefaultTool());
    }

    /** Adds the palette to a grid layout, for the canvas of a viewer. */
    void createControl(Composite parent, GraphicalViewer viewer) {
        var rows = new Table(parent, SWT.SINGLE | SWT.FULL_SELECTION);
        GridDataFactory.fillDefaults().hint(WIDTH, 1).applyTo(rows);
        var images = new LocalResourceManager(JFaceResources.getResources(), rows);
        List<Entry> entries = entries();
        for (Entry entry : entries) {
            var item = new TableItem(rows, SWT.NONE);
            item.setText(entry.label());
            item.setImage(images.createImage(Icons.of(entry.icon())));
        }
        rows.setSelection(0);
        Supplier<Entry> chosen = () -> entries.get(Math.max(0, rows.getSelectionIndex()));
        rows.addListener(
                SWT.Selection, event -> setActiveTool(chosen.get().tool().get()));
        rows.addListener(SWT.MouseUp, event -> viewer.getControl().setFocus());
        rows.addListener(SWT.MouseMove, event -> {
            TableItem item = rows.getItem(new Point(event.x, event.y));
            rows.setToolTipText(
                    item == null ? null : entries.get(rows.indexOf(item)).description());
        });
        allowDragging(rows, chosen, viewer);
        table = rows;
    }

    /** GEF calls this when a tool has done its work. */
    @Override
    public void loadDefaultTool() {
        super.loadDefaultTool();
        if (table != null && !table.isDisposed()) {
            table.setSelection(0);
        }
    }

    private List<Entry> entries() {
        var entries = new ArrayList<Entry>();
        entries.add(new Entry(
                "Select", "Select and move. Drag from an output to draw a wire", "select", this::getDefaultTool, null));
        entries.add(new Entry(
                "Wire", "Click a block, and then the one that it feeds", "wire", ConnectionCreationTool::new, null));
        for (BlockKind kind : BlockKind.values()) {
            var order = new Order(kind);
            entries.add(new Entry(kind.label(), kind.description(), kind.id(), () -> new CreationTool(order), order));
        }
        return entries;
    }

    private void allowDragging(Table rows, Supplier<Entry> chosen, GraphicalViewer viewer) {
        TemplateTransfer transfer = TemplateTransfer.getInstance();
        var source = new DragSource(rows, DND.DROP_COPY);
        source.setTransfer(transfer);
        source.addListener(DND.DragStart, event -> {
            event.doit = chosen.get().order() != null;
            transfer.setTemplate(chosen.get().order());
        });
        source.addListener(DND.DragSetData, event -> event.data = transfer.getTemplate());
        source.addListener(DND.DragEnd, event -> {
            transfer.setTemplate(null);
            loadDefaultTool();
        });
        // With this type the call avoids an overload that GEF Classic is about to remove.
        TransferDropTargetListener drop = new TemplateTransferDropTargetListener(viewer) {
            @Override
            protected CreationFactory getFactory(Object template) {
                return (CreationFactory) template;
            }
        };
        viewer.addDropTargetListener(drop);
    }
}

package org.perimor.diagram.internal;

import org.eclipse.draw2d.PositionConstants;
import org.eclipse.gef.EditDomain;
import org.eclipse.gef.GraphicalViewer;
import org.eclipse.gef.dnd.TemplateTransferDragSourceListener;
import org.eclipse.gef.dnd.TemplateTransferDropTargetListener;
import org.eclipse.gef.palette.CombinedTemplateCreationEntry;
import org.eclipse.gef.palette.ConnectionCreationToolEntry;
import org.eclipse.gef.palette.PaletteGroup;
import org.eclipse.gef.palette.PaletteRoot;
import org.eclipse.gef.palette.PanningSelectionToolEntry;
import org.eclipse.gef.requests.CreationFactory;
import org.eclipse.gef.ui.palette.FlyoutPaletteComposite;
import org.eclipse.gef.ui.palette.FlyoutPaletteComposite.FlyoutPreferences;
import org.eclipse.gef.ui.palette.PaletteViewer;
import org.eclipse.gef.ui.palette.PaletteViewerProvider;
import org.perimor.io.diagram.BlockKind;

/** The tools and blocks beside the canvas, and the state of their panel. */
final class BlockPalette implements FlyoutPreferences {
    private int dock = PositionConstants.EAST;
    private int state = FlyoutPaletteComposite.STATE_PINNED_OPEN;
    private int width = 135;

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

    static PaletteRoot root() {
        var root = new PaletteRoot();
        var select =
                new PanningSelectionToolEntry("Select", "Select and move blocks. Drag from an output to draw a wire.");
        select.setSmallIcon(Icons.of("select"));
        var tools = new PaletteGroup("Tools");
        tools.add(select);
        tools.add(new ConnectionCreationToolEntry(
                "Wire", "Click a block, and then the one that it feeds.", null, Icons.of("wire"), Icons.of("wire")));
        var blocks = new PaletteGroup("Blocks");
        for (BlockKind kind : BlockKind.values()) {
            var order = new Order(kind);
            blocks.add(new CombinedTemplateCreationEntry(
                    kind.label(), kind.description(), order, order, Icons.of(kind), Icons.of(kind)));
        }
        root.add(tools);
        root.add(blocks);
        root.setDefaultEntry(select);
        return root;
    }

    /** Returns what makes the palette's viewer, from which blocks can be dragged. */
    static PaletteViewerProvider viewers(EditDomain domain) {
        return new PaletteViewerProvider(domain) {
            @Override
            protected void configurePaletteViewer(PaletteViewer viewer) {
                viewer.addDragSourceListener(new TemplateTransferDragSourceListener(viewer));
            }
        };
    }

    /** Lets a viewer take the blocks that are dragged from the palette. */
    static void acceptDrops(GraphicalViewer viewer) {
        viewer.addDropTargetListener(new TemplateTransferDropTargetListener(viewer) {
            @Override
            protected CreationFactory getFactory(Object template) {
                return (CreationFactory) template;
            }
        });
    }

    @Override
    public int getDockLocation() {
        return dock;
    }

    @Override
    public void setDockLocation(int location) {
        dock = location;
    }

    @Override
    public int getPaletteState() {
        return state;
    }

    @Override
    public void setPaletteState(int value) {
        state = value;
    }

    @Override
    public int getPaletteWidth() {
        return width;
    }

    @Override
    public void setPaletteWidth(int value) {
        width = value;
    }
}

package org.perimor.diagram.internal;

import java.util.Arrays;
import org.eclipse.gef.ui.actions.ActionRegistry;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.perimor.diagram.internal.document.Document;
import org.perimor.diagram.internal.document.Node;

/** Lists the blocks with their sizes. Its selection and that of the canvas follow each other. */
final class DiagramOutline extends ContentOutlinePage {
    private final Document document;
    private final Selection selection;
    private final ActionRegistry actions;
    private boolean isFollowing;

    DiagramOutline(Document document, Selection selection, ActionRegistry actions) {
        this.document = document;
        this.selection = selection;
        this.actions = actions;
    }

    private final class Blocks implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return document.nodes().toArray();
        }

        @Override
        public Object[] getChildren(Object node) {
            return new Object[0];
        }

        @Override
        public @Nullable Object getParent(Object node) {
            return null;
        }

        @Override
        public boolean hasChildren(Object node) {
            return false;
        }
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        TreeViewer tree = getTreeViewer();
        var images = new LocalResourceManager(JFaceResources.getResources(), tree.getControl());
        tree.setContentProvider(new Blocks());
        tree.setLabelProvider(LabelProvider.createTextImageProvider(
                node -> label((Node) node), node -> images.createImage(icon((Node) node))));
        tree.setInput(document);
        tree.addDoubleClickListener(
                event -> actions.getAction(ActionFactory.RENAME.getId()).run());
        document.onChange(() -> follow(tree::refresh));
        selection
                .viewer()
                .addSelectionChangedListener(
                        event -> follow(() -> setSelection(new StructuredSelection(selection.nodes()))));
        tree.addSelectionChangedListener(event -> follow(
                () -> selection.set(Arrays.stream(event.getStructuredSelection().toArray())
                        .map(Node.class::cast)
                        .toList())));
        DiagramActions.share(actions, getSite().getActionBars(), DiagramActions.GLOBAL);
    }

    /** Passes a change on, unless it is the echo of one. */
    private void follow(Runnable change) {
        if (!isFollowing && !getControl().isDisposed()) {
            isFollowing = true;
            try {
                change.run();
            } finally {
                isFollowing = false;
            }
        }
    }

    private static String label(Node node) {
        return node.name() + (node.size().isEmpty() ? "" : " (" + node.size() + ")");
    }

    private static ImageDescriptor icon(Node node) {
        return node.faults().isEmpty()
                ? Icons.of(node.block().kind())
                : PlatformUI.getWorkbench().getSharedImages().getImageDescriptor(ISharedImages.IMG_OBJS_ERROR_TSK);
    }
}

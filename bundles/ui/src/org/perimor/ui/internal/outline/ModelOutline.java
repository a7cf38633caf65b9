package org.perimor.ui.internal.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TreePath;
import org.eclipse.jface.viewers.TreeSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.eclipse.ui.views.properties.IPropertySource;
import org.jspecify.annotations.Nullable;
import org.perimor.core.model.Model;
import org.perimor.ui.internal.Icon;
import org.perimor.ui.internal.form.FactProperties;

/** An editor's outline of a model. It outlives the pages that the Outline view makes and disposes. */
public final class ModelOutline {
    private final Consumer<OutlineElement> picked;
    private @Nullable Model model;
    private @Nullable TreeViewer viewer;
    private boolean following;

    /** Creates an empty outline that tells {@code picked} of the element which the user selects. */
    public ModelOutline(Consumer<OutlineElement> picked) {
        this.picked = picked;
    }

    /** Shows a model, or none. What is expanded stays so. */
    public void show(@Nullable Model next) {
        model = next;
        if (viewer != null && !viewer.getTree().isDisposed()) {
            following = true;
            viewer.refresh();
            following = false;
        }
    }

    /** Follows the editor to a matrix. */
    public void select(OutlineElement.Block block) {
        Model shown = model;
        if (shown == null || viewer == null || viewer.getTree().isDisposed()) {
            return;
        }
        var path = new ArrayList<Node>();
        List<OutlineElement> level = OutlineElement.roots(shown);
        while (!level.isEmpty()) {
            OutlineElement holder = level.stream()
                    .filter(element -> holds(element, block))
                    .findFirst()
                    .orElseThrow();
            path.add(new Node(this, holder));
            level = holder.children(shown);
        }
        following = true;
        viewer.setSelection(new TreeSelection(new TreePath(path.toArray())), true);
        following = false;
    }

    private static boolean holds(OutlineElement element, OutlineElement.Block block) {
        return element instanceof OutlineElement.Range range
                ? range.family() == OutlineElement.Family.STEP
                        && range.first() <= block.step()
                        && block.step() < range.end()
                : element.equals(block) || element.equals(new OutlineElement.Step(block.step()));
    }

    /** Returns a new page for the Outline view. */
    public IContentOutlinePage createPage() {
        return new ContentOutlinePage() {
            @Override
            public void createControl(Composite parent) {
                super.createControl(parent);
                attach(getTreeViewer());
            }
        };
    }

    private void attach(TreeViewer tree) {
        viewer = tree;
        tree.setUseHashlookup(true);
        tree.setContentProvider(new Content());
        tree.setLabelProvider(LabelProvider.createTextImageProvider(
                node -> model == null ? "" : ((Node) node).element().label(model),
                node -> icon(((Node) node).element())));
        tree.setInput(this);
        tree.addSelectionChangedListener(event -> {
            if (!following && event.getStructuredSelection().getFirstElement() instanceof Node node) {
                picked.accept(node.element());
            }
        });
    }

    private static @Nullable Image icon(OutlineElement element) {
        if (element instanceof OutlineElement.Block) {
            return Icon.MATRIX.image();
        }
        return element instanceof OutlineElement.Step ? Icon.STEP.image() : null;
    }

    /** An element in the tree, from which the Properties view gets its lines. */
    private record Node(ModelOutline outline, OutlineElement element) implements IAdaptable {
        @Override
        public <T> @Nullable T getAdapter(Class<T> adapter) {
            return adapter == IPropertySource.class && outline.model != null
                    ? adapter.cast(new FactProperties(element.facts(outline.model)))
                    : null;
        }
    }

    private final class Content implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return nodes(model == null ? List.of() : OutlineElement.roots(model));
        }

        @Override
        public Object[] getChildren(Object parent) {
            return nodes(model == null ? List.of() : ((Node) parent).element().children(model));
        }

        @Override
        public boolean hasChildren(Object node) {
            return ((Node) node).element() instanceof OutlineElement.Range
                    || ((Node) node).element() instanceof OutlineElement.Step;
        }

        @Override
        public @Nullable Object getParent(Object node) {
            return null;
        }

        private Object[] nodes(List<OutlineElement> elements) {
            return elements.stream()
                    .map(element -> new Node(ModelOutline.this, element))
                    .toArray();
        }
    }
}

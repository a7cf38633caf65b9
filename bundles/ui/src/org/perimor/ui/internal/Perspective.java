package org.perimor.ui.internal;

import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** Files and the outline on the left, and two stacks of plots side by side under the editors. */
public final class Perspective implements IPerspectiveFactory {
    /** The id of the perspective. */
    public static final String ID = "org.perimor.ui.perspective";

    private static final String VIEWS = "org.perimor.ui.views.";

    @Override
    public void createInitialLayout(IPageLayout layout) {
        String editors = layout.getEditorArea();
        layout.createFolder("files", IPageLayout.LEFT, 0.21f, editors).addView(IPageLayout.ID_PROJECT_EXPLORER);
        layout.createFolder("outline", IPageLayout.BOTTOM, 0.3f, "files").addView(IPageLayout.ID_OUTLINE);
        layout.createFolder("properties", IPageLayout.BOTTOM, 0.46f, "outline").addView(IPageLayout.ID_PROP_SHEET);

        IFolderLayout responses = layout.createFolder("responses", IPageLayout.BOTTOM, 0.64f, editors);
        responses.addView(VIEWS + "frequency");
        responses.addView(VIEWS + "time");
        responses.addView(VIEWS + "outputs");
        responses.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
        IFolderLayout details = layout.createFolder("details", IPageLayout.RIGHT, 0.58f, "responses");
        details.addView(VIEWS + "multipliers");
        details.addView(VIEWS + "bound");
        details.addView(IPageLayout.ID_PROBLEM_VIEW);

        Stream.of("frequency", "time", "outputs", "multipliers", "bound")
                .forEach(view -> layout.addShowViewShortcut(VIEWS + view));
        Stream.of(
                        IPageLayout.ID_PROJECT_EXPLORER,
                        IPageLayout.ID_OUTLINE,
                        IPageLayout.ID_PROP_SHEET,
                        IPageLayout.ID_PROBLEM_VIEW,
                        IPageLayout.ID_PROGRESS_VIEW)
                .forEach(layout::addShowViewShortcut);
        layout.addNewWizardShortcut("org.perimor.ui.wizards.example");
        layout.addNewWizardShortcut("org.eclipse.ui.wizards.new.project");
        layout.addNewWizardShortcut("org.eclipse.ui.wizards.new.folder");
    }
}

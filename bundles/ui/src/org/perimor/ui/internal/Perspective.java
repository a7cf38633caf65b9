package org.perimor.ui.internal;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** Files and properties on the left, and the plots in one wide stack under the editors. It fits 1280 by 800. */
public final class Perspective implements IPerspectiveFactory {
    /** The id of the perspective. */
    public static final String ID = "org.perimor.ui.perspective";

    private static final String VIEWS = "org.perimor.ui.views.";

    @Override
    public void createInitialLayout(IPageLayout layout) {
        String editors = layout.getEditorArea();
        layout.createFolder("files", IPageLayout.LEFT, 0.24f, editors).addView(IPageLayout.ID_PROJECT_EXPLORER);
        IFolderLayout details = layout.createFolder("details", IPageLayout.BOTTOM, 0.36f, "files");
        details.addView(IPageLayout.ID_PROP_SHEET);
        details.addView(IPageLayout.ID_OUTLINE);

        IFolderLayout plots = layout.createFolder("plots", IPageLayout.BOTTOM, 0.56f, editors);
        for (String view : List.of("frequency", "time", "outputs", "multipliers", "bound", "results")) {
            plots.addView(VIEWS + view);
            layout.addShowViewShortcut(VIEWS + view);
        }
        plots.addView(IPageLayout.ID_PROBLEM_VIEW);
        plots.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);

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

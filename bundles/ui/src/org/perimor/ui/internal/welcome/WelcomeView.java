package org.perimor.ui.internal.welcome;

import java.util.Objects;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The welcome page for an Eclipse that has a welcome of its own. */
public final class WelcomeView extends ViewPart {
    private @Nullable WelcomePage page;

    @Override
    public void createPartControl(Composite parent) {
        page = new WelcomePage(parent, getSite().getWorkbenchWindow());
    }

    @Override
    public void setFocus() {
        Objects.requireNonNull(page).setFocus();
    }
}

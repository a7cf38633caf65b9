package org.perimor.ui.internal.welcome;

import java.util.Objects;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.IntroPart;
import org.jspecify.annotations.Nullable;

/** The welcome page as the standalone application shows it on its first start. */
public final class WelcomeIntro extends IntroPart {
    private @Nullable WelcomePage page;

    @Override
    public void createPartControl(Composite parent) {
        page = new WelcomePage(parent, getIntroSite().getWorkbenchWindow());
    }

    @Override
    public void standbyStateChanged(boolean standby) {}

    @Override
    public void setFocus() {
        Objects.requireNonNull(page).setFocus();
    }
}

package org.perimor.ui.internal;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.jspecify.annotations.Nullable;

/** Makes actions of plain code. */
public final class Actions {
    private Actions() {}

    /** Returns an action for a menu or a tool bar. */
    public static IAction of(String text, @Nullable Icon icon, Runnable body) {
        return new Action(text, icon == null ? null : icon.descriptor()) {
            @Override
            public void run() {
                body.run();
            }
        };
    }
}

package org.perimor.ui.internal.wizard;

import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;

/** The fields of a wizard. */
interface Form {
    /** Returns what the fields ask for. It refuses a mistake, and throws {@link MissingInputException} for a gap. */
    WizardJob<?> plan();

    /** Returns what the user should know before finishing. */
    default Optional<String> warning() {
        return Optional.empty();
    }

    /** Returns the form that has a plan, and warns if the plan's file exists. */
    static Form writingTo(Destination destination, Form planner) {
        return new Form() {
            @Override
            public WizardJob<?> plan() {
                return planner.plan();
            }

            @Override
            public Optional<String> warning() {
                return destination.warning();
            }
        };
    }

    /**
     * What a form is built with.
     *
     * @param body has a grid of two columns, for labels and fields
     * @param changed is to be run after each change of a field
     */
    record Site(Composite body, IWorkbenchPage page, Runnable changed) {}
}

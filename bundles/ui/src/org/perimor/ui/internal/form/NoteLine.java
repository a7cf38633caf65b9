package org.perimor.ui.internal.form;

import java.util.List;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.ui.internal.Wording;

/** The state of an editor: what it is busy with, why it has no result, or the notes on its result. */
public final class NoteLine extends Composite {
    private static final int MOST_LINES = 3;
    private static final String CANCEL = "Cancel";

    private final int lineHeight;
    private final Label icon = new Label(this, SWT.NONE);
    private final Label text = new Label(this, SWT.WRAP);
    private final Link link = new Link(this, SWT.NONE);
    private Runnable action = () -> {};
    private boolean isBusy;

    /** Creates an empty line. */
    public NoteLine(Composite parent) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(3).spacing(4, 0).applyTo(this);
        lineHeight = text.computeSize(SWT.DEFAULT, SWT.DEFAULT).y;
        GridDataFactory.swtDefaults().hint(16, 16).applyTo(icon);
        GridDataFactory.fillDefaults().grab(true, false).hint(50, lineHeight).applyTo(text);
        text.addListener(SWT.Resize, event -> fitLines());
        link.addListener(SWT.Selection, event -> action.run());
    }

    /** Shows work that is going on. */
    public void showBusy(String task, Runnable cancel) {
        show(null, task, CANCEL, cancel);
    }

    /** Shows why there is no result, and offers one thing to do about it. */
    public void showFailure(String reason, String remedy, Runnable apply) {
        show(ISharedImages.IMG_OBJS_ERROR_TSK, reason, remedy, apply);
    }

    /** Shows the most important note, and offers them all. */
    public void showNotes(List<Note> notes) {
        showNotes("", notes, "");
    }

    /** Shows some news, and after it the most important note or else a hint. */
    public void showNotes(String news, List<Note> notes, String hint) {
        if (notes.isEmpty()) {
            show(null, news + hint, "", () -> {});
            return;
        }
        Note first = notes.stream().filter(Note::isWarning).findFirst().orElse(notes.get(0));
        show(
                first.isWarning() ? ISharedImages.IMG_OBJS_WARN_TSK : ISharedImages.IMG_OBJS_INFO_TSK,
                news + first.text(),
                Wording.count(notes.size(), "note"),
                () -> MessageDialog.openInformation(getShell(), "Notes", Wording.notes(notes)));
    }

    private void show(@Nullable String image, String message, String offer, Runnable apply) {
        icon.setImage(
                image == null
                        ? null
                        : PlatformUI.getWorkbench().getSharedImages().getImage(image));
        text.setText(LegacyActionTools.escapeMnemonics(Wording.message(message)));
        text.setToolTipText(text.getText());
        link.setText(offer.isEmpty() ? "" : "<a>" + offer + "</a>");
        action = apply;
        isBusy = offer.equals(CANCEL);
        layout();
        fitLines();
    }

    /** Grows for a note or a failure, and keeps its height while work goes on, so that a drag is not disturbed. */
    private void fitLines() {
        if (isBusy || text.getSize().x == 0) {
            return;
        }
        int needed = text.computeSize(text.getSize().x, SWT.DEFAULT).y;
        int height = Math.max(lineHeight, Math.min(needed, MOST_LINES * lineHeight));
        var data = (GridData) text.getLayoutData();
        if (data.heightHint != height) {
            data.heightHint = height;
            text.requestLayout();
        }
    }
}

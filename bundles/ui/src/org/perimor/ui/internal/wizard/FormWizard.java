package org.perimor.ui.internal.wizard;

import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.IWizard;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IExportWizard;
import org.eclipse.ui.IImportWizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException;
import org.perimor.ui.internal.Icon;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.parts.Help;
import org.perimor.ui.parts.Theme;

/** A wizard of one {@link Form}, under which it shows the command line that does the same. */
public abstract class FormWizard extends Wizard implements INewWizard, IImportWizard, IExportWizard {
    private final FormPage page;

    FormWizard(String title, String description) {
        page = new FormPage(title, description);
        setWindowTitle(title);
        setDefaultPageImageDescriptor(Icon.BANNER.descriptor());
    }

    /** Opens a wizard in a dialog with a help button, and waits for it to close. */
    public static void open(Shell shell, IWizard wizard) {
        var dialog = new WizardDialog(shell, wizard);
        dialog.setHelpAvailable(true);
        dialog.open();
    }

    abstract Form createForm(Form.Site site);

    @Override
    public final void init(IWorkbench workbench, IStructuredSelection selection) {}

    @Override
    public final void addPages() {
        addPage(page);
    }

    @Override
    public final boolean performFinish() {
        Optional<WizardJob<?>> plan = page.check();
        // The job's progress dialog appears only if no other dialog is open.
        plan.ifPresent(ready -> getShell().getDisplay().asyncExec(ready::start));
        return plan.isPresent();
    }

    private final class FormPage extends WizardPage {
        private static final int WIDTH = 680;
        private static final String HELP_TOPIC = "workbench#the-wizards";

        private @Nullable Form form;
        private @Nullable ScrolledComposite scroller;
        private @Nullable CommandField command;

        FormPage(String title, String description) {
            super(title, title, null);
            setDescription(description);
        }

        @Override
        public void createControl(Composite parent) {
            var page = new Composite(parent, SWT.NONE);
            GridLayoutFactory.swtDefaults().applyTo(page);
            scroller = new ScrolledComposite(page, SWT.V_SCROLL);
            var body = new Composite(scroller, SWT.NONE);
            GridLayoutFactory.fillDefaults().numColumns(2).spacing(8, 5).applyTo(body);
            scroller.setContent(body);
            scroller.setExpandHorizontal(true);
            scroller.setExpandVertical(true);
            scroller.setShowFocusedControl(true);
            scroller.addListener(SWT.Resize, event -> fitBody());
            command = new CommandField(page);
            IWorkbenchPage active =
                    PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
            form = createForm(new Form.Site(body, active, this::check));
            int height = Math.min(
                    body.computeSize(WIDTH, SWT.DEFAULT).y, parent.getMonitor().getClientArea().height - 340);
            GridDataFactory.fillDefaults().grab(true, true).hint(WIDTH, height).applyTo(scroller);
            setControl(page);
            Theme.fadeDisabledButtons(getShell());
            Help.attach(page, HELP_TOPIC);
            check();
        }

        @Override
        public void setVisible(boolean visible) {
            super.setVisible(visible);
            if (visible && scroller != null) {
                // Finish is disabled while the model is read, and without a focus the keys would go nowhere.
                scroller.getContent().setFocus();
            }
        }

        @Override
        public void performHelp() {
            Help.show(HELP_TOPIC);
        }

        Optional<WizardJob<?>> check() {
            if (form == null || command == null) {
                return Optional.empty();
            }
            Optional<WizardJob<?>> plan = Optional.empty();
            String fault = null;
            try {
                plan = Optional.of(form.plan());
                setMessage(form.warning().orElse(null), WARNING);
            } catch (MissingInputException e) {
                setMessage(e.getMessage(), NONE);
            } catch (RefusalException e) {
                fault = Wording.message(e.getMessage());
            }
            setErrorMessage(fault);
            setPageComplete(plan.isPresent());
            command.show(plan.flatMap(WizardJob::command).filter(CommandLine::exists));
            fitBody();
            return plan;
        }

        private void fitBody() {
            if (scroller != null && scroller.getClientArea().width > 0) {
                scroller.setMinHeight(scroller.getContent().computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
            }
        }
    }
}

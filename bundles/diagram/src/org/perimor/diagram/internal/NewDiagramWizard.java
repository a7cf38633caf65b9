package org.perimor.diagram.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.TrayDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.widgets.ButtonFactory;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.perimor.core.RefusalException;
import org.perimor.diagram.internal.document.PropertySheets;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramText;
import org.perimor.ui.parts.Help;
import org.perimor.ui.parts.Theme;
import org.perimor.ui.parts.WorkspacePaths;

/** Makes a diagram's file, empty or with the example, and opens it. */
public final class NewDiagramWizard extends Wizard implements INewWizard {
    private final Page page = new Page();

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        setWindowTitle("New Block Diagram");
        Path folder = Adapters.of(selection.getFirstElement(), IResource.class)
                .map(resource -> resource instanceof IContainer ? resource : resource.getParent())
                .flatMap(WorkspacePaths::location)
                .orElseGet(WorkspacePaths::defaultFolder);
        page.typed = WorkspacePaths.text(WorkspacePaths.unused(folder, "diagram", DiagramText.ENDING));
    }

    @Override
    public void addPages() {
        addPage(page);
        if (getContainer() instanceof TrayDialog dialog) {
            dialog.setHelpAvailable(true);
        }
    }

    @Override
    public boolean performFinish() {
        try {
            Path file = page.file();
            if (!new DiagramFile(file).write(page.isExample ? DiagramText.example() : Diagram.EMPTY)) {
                return false;
            }
            IWorkbench workbench = PlatformUI.getWorkbench();
            Optional.ofNullable(workbench.getIntroManager().getIntro())
                    .ifPresent(workbench.getIntroManager()::closeIntro);
            workbench
                    .getActiveWorkbenchWindow()
                    .getActivePage()
                    .openEditor(DiagramEditor.inputFor(file), DiagramEditor.ID);
            return true;
        } catch (RefusalException | PartInitException e) {
            page.setErrorMessage(e.getMessage());
            return false;
        }
    }

    private static final class Page extends WizardPage {
        private String typed = "";
        private boolean isExample;

        Page() {
            super("diagram");
            setTitle("Block Diagram");
            setDescription("Wire models together, at one rate or at several.");
        }

        @Override
        public void createControl(Composite parent) {
            var form = new Composite(parent, SWT.NONE);
            GridLayoutFactory.swtDefaults().numColumns(2).applyTo(form);
            WidgetFactory.label(SWT.NONE).text("File &name:").create(form);
            Text name = WidgetFactory.text(SWT.BORDER)
                    .text(typed)
                    .tooltip("A path that starts with the name of a project, or an absolute one.")
                    .layoutData(GridDataFactory.fillDefaults().grab(true, false).create())
                    .create(form);
            name.addListener(SWT.Modify, event -> {
                typed = name.getText();
                validate();
            });
            ButtonFactory choices = WidgetFactory.button(SWT.RADIO)
                    .supplyLayoutData(GridDataFactory.fillDefaults().span(2, 1)::create);
            choices.text("An &empty diagram").create(form).setSelection(true);
            Button example = choices.text("The e&xample: a control loop with three rates")
                    .create(form);
            example.addListener(SWT.Selection, event -> isExample = example.getSelection());
            setControl(form);
            Theme.fadeDisabledButtons(getShell());
            Help.attach(form, "diagrams");
            validate();
        }

        @Override
        public void performHelp() {
            Help.show("diagrams");
        }

        private void validate() {
            String refusal = PropertySheets.refusalOf(this::file);
            setErrorMessage(refusal);
            setPageComplete(refusal == null);
        }

        /** Returns the file to make, or refuses. */
        Path file() {
            if (typed.isBlank()) {
                throw new RefusalException(RefusalException.Kind.FILE, "Give the file a name.");
            }
            String ending = "." + DiagramText.ENDING;
            Path file = WorkspacePaths.parse(typed.strip().endsWith(ending) ? typed : typed.strip() + ending);
            if (Files.exists(file)) {
                throw new RefusalException(
                        RefusalException.Kind.FILE, "%s exists. Choose another name.", file.getFileName());
            }
            if (file.getParent() == null || !WorkspacePaths.isWritable(file.getParent())) {
                throw new RefusalException(
                        RefusalException.Kind.FILE, "That folder does not exist, or you may not write there.");
            }
            return file;
        }
    }
}

package org.perimor.ui.internal.welcome;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.perimor.core.Options;
import org.perimor.core.example.Example;
import org.perimor.core.example.Examples;
import org.perimor.ui.internal.Commands;
import org.perimor.ui.internal.Icon;
import org.perimor.ui.internal.Perspective;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.source.Editors;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.Formats;
import org.perimor.ui.parts.Help;
import org.perimor.ui.parts.UserJobs;
import org.perimor.ui.parts.WorkspacePaths;

/** What Perimor is for, the examples, and the ways to bring one's own model. Files can be dropped on it. */
final class WelcomePage extends ScrolledComposite {
    private static final int WIDTH = 860;

    private final IWorkbenchWindow window;
    private final Composite column;
    private final LocalResourceManager resources = new LocalResourceManager(JFaceResources.getResources(), this);

    WelcomePage(Composite parent, IWorkbenchWindow window) {
        super(parent, SWT.V_SCROLL);
        this.window = window;
        var sheet = new Composite(this, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(20, 20).applyTo(sheet);
        column = new Composite(sheet, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(18, 8).applyTo(column);
        addTitle();
        addExamples();
        addOwnModel();
        setContent(sheet);
        setExpandHorizontal(true);
        setExpandVertical(true);
        addListener(SWT.Resize, event -> {
            int width = Math.max(200, Math.min(WIDTH, getClientArea().width - 40));
            GridDataFactory.swtDefaults()
                    .align(SWT.CENTER, SWT.TOP)
                    .grab(true, true)
                    .hint(width, SWT.DEFAULT)
                    .applyTo(column);
            setMinHeight(sheet.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
        });
        acceptFiles();
    }

    private void addTitle() {
        Composite row = Fields.row(column, 2);
        var logo = new Label(row, SWT.NONE);
        logo.setImage(Icon.BANNER.image());
        GridDataFactory.swtDefaults().span(1, 2).applyTo(logo);
        Fields.label(row, "Perimor").setFont(heading(10));
        Fields.label(row, "Model reduction for periodic and time-varying linear systems");
    }

    private void addExamples() {
        Example first = Examples.all().get(0);
        Button start = Fields.button(column, "Reduce the " + first.name() + " example", () -> reduce(first));
        start.setImage(Icon.EXPLORE.image());
        start.setFont(heading(1));
        Fields.across(column)
                .align(SWT.LEFT, SWT.CENTER)
                .indent(0, 8)
                .hint(start.computeSize(SWT.DEFAULT, SWT.DEFAULT).x + 32, 44)
                .applyTo(start);
        Fields.paragraph(column).setText(withoutSize(first) + " Drag the cut, and see what each state is worth.");
        addHeading("More examples");
        for (Example example : Examples.all().subList(1, Examples.all().size())) {
            addLink(Wording.label(example.name()), withoutSize(example), () -> reduce(example));
        }
    }

    /** Returns the description of an example without what it says on the size, which cannot be chosen here. */
    private static String withoutSize(Example example) {
        return Wording.message(example.description()).replaceFirst("[.;] [Tt]he size .*", ".");
    }

    private void addOwnModel() {
        addHeading("Bring your own model");
        addLink(
                "Import a model",
                "MAT files, OpenFAST linearisations, Matrix Market and more. Or drop a file here.",
                () -> Commands.run(window, "import"));
        addLink(
                "Read the manual",
                "The editors, the methods, the file formats and the command line.",
                () -> Help.show("workbench"));
    }

    private void addHeading(String text) {
        Label label = Fields.label(column, text);
        label.setFont(heading(2));
        Fields.across(column).indent(0, 12).applyTo(label);
    }

    private void addLink(String text, String description, Runnable action) {
        var link = new Link(column, SWT.NONE);
        link.setText("<a>" + text + "</a>");
        link.addListener(SWT.Selection, event -> action.run());
        GridDataFactory.fillDefaults().applyTo(link);
        var label = new Label(column, SWT.WRAP);
        label.setText(description);
        GridDataFactory.fillDefaults().grab(true, false).hint(200, SWT.DEFAULT).applyTo(label);
    }

    private Font heading(int larger) {
        return resources.create(
                JFaceResources.getDialogFontDescriptor().increaseHeight(larger).setStyle(SWT.BOLD));
    }

    private void reduce(Example example) {
        Path file = WorkspacePaths.unused(WorkspacePaths.defaultFolder(), example.name(), Formats.MATLAB);
        UserJobs.start(
                "Generating " + example.name(),
                progress -> Formats.write(Examples.build(example.name()), null, file, progress),
                notes -> {
                    IWorkbench workbench = window.getWorkbench();
                    IWorkbenchPage page = window.getActivePage();
                    page.setPerspective(workbench.getPerspectiveRegistry().findPerspectiveWithId(Perspective.ID));
                    Editors.open(page, FileSource.of(file), Editors.REDUCTION);
                });
    }

    private void acceptFiles() {
        var target = new DropTarget(this, DND.DROP_COPY | DND.DROP_DEFAULT);
        target.setTransfer(FileTransfer.getInstance());
        target.addDropListener(new DropTargetAdapter() {
            @Override
            public void dragEnter(DropTargetEvent event) {
                event.detail = DND.DROP_COPY;
            }

            @Override
            public void drop(DropTargetEvent event) {
                if (event.data instanceof String[] names) {
                    List<Path> paths = Arrays.stream(names).map(Path::of).toList();
                    getDisplay()
                            .asyncExec(() -> Editors.open(window.getActivePage(), new FileSource(paths, Options.NONE)));
                }
            }
        });
    }
}

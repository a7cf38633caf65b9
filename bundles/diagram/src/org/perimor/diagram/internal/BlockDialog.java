package org.perimor.diagram.internal;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.perimor.diagram.internal.document.Document;
import org.perimor.diagram.internal.document.Node;
import org.perimor.diagram.internal.document.PropertySheets;
import org.perimor.io.diagram.BlockKind;
import org.perimor.io.diagram.DiagramBlock;
import org.perimor.io.diagram.ModelReference;
import org.perimor.io.diagram.Setting;
import org.perimor.io.diagram.TransferBlocks;
import org.perimor.ui.parts.Help;
import org.perimor.ui.parts.Theme;

/** Edits the name and the settings of a block together, and checks them as they are typed. */
final class BlockDialog extends TitleAreaDialog {
    private final Document document;
    private final Node node;
    private final Map<Setting, Text> fields = new EnumMap<>(Setting.class);
    private Supplier<String> name;

    BlockDialog(Shell shell, Document document, Node node) {
        super(shell);
        this.document = document;
        this.node = node;
        name = node::name;
    }

    @Override
    protected boolean isResizable() {
        return true;
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        BlockKind kind = node.block().kind();
        getShell().setText("Edit Block");
        setTitle(kind.label());
        Help.attach(getShell(), "diagrams#blocks");
        Theme.fadeDisabledButtons(getShell());
        setMessage(kind.description() + ".");
        Composite area = (Composite) super.createDialogArea(parent);
        var form = new Composite(area, SWT.NONE);
        GridLayoutFactory.swtDefaults().numColumns(3).margins(10, 10).applyTo(form);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(form);
        name = field(form, "Name", kind.description() + ".", node.name(), 2)::getText;
        for (Setting setting : kind.settings()) {
            boolean isSource = setting == Setting.SOURCE;
            Text text = field(
                    form, setting.label(), setting.description(), node.block().get(setting), isSource ? 1 : 2);
            fields.put(setting, text);
            if (isSource) {
                WidgetFactory.button(SWT.PUSH)
                        .text("&Browse…")
                        .onSelect(event -> browse(text))
                        .create(form);
            }
        }
        kind.settings().stream().findFirst().map(fields::get).ifPresent(first -> {
            first.selectAll();
            first.setFocus();
        });
        return area;
    }

    private Text field(Composite form, String label, String description, String value, int columns) {
        WidgetFactory.label(SWT.NONE).text(label + ":").create(form);
        Text text =
                WidgetFactory.text(SWT.BORDER).text(value).tooltip(description).create(form);
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .span(columns, 1)
                .hint(320, SWT.DEFAULT)
                .applyTo(text);
        text.addListener(SWT.FocusIn, event -> {
            setMessage(description);
            text.selectAll();
        });
        text.addListener(SWT.Modify, event -> validate());
        return text;
    }

    private void browse(Text source) {
        var dialog = new FileDialog(getShell(), SWT.OPEN);
        dialog.setText("Choose a Model");
        dialog.setFilterPath(document.folder().toString());
        String chosen = dialog.open();
        if (chosen != null) {
            source.setText(ModelReference.sourceFor(Path.of(chosen), document.folder()));
        }
    }

    private void validate() {
        String refusal = PropertySheets.refusalOf(
                () -> document.diagram().changing(node.name(), block -> realisable(typed(block))));
        setErrorMessage(refusal);
        getButton(IDialogConstants.OK_ID).setEnabled(refusal == null);
    }

    /** Refuses the settings of a transfer function that are each valid, but give no model together. */
    private static DiagramBlock realisable(DiagramBlock block) {
        if (block.kind().isTransferFunction()) {
            TransferBlocks.model(block);
        }
        return block;
    }

    /** Applies only the fields that were changed, so that a new model drops the reduced one of the old. */
    private DiagramBlock typed(DiagramBlock block) {
        DiagramBlock changed = block.named(name.get());
        for (Map.Entry<Setting, Text> field : fields.entrySet()) {
            String text = field.getValue().getText();
            changed = text.equals(block.get(field.getKey())) ? changed : changed.with(field.getKey(), text);
        }
        return changed;
    }

    @Override
    protected void okPressed() {
        node.edit("Edit Block", this::typed);
        super.okPressed();
    }
}

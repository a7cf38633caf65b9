package org.perimor.ui.internal;

import java.util.ArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.IntegerFieldEditor;
import org.eclipse.jface.preference.StringFieldEditor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.Engine;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;
import org.perimor.io.Format;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.parts.Help;
import org.perimor.ui.parts.JobQueue;
import org.perimor.workbench.Extensions;

/** The page of {@link Preferences}. It also names the back end, and any extension that could not be loaded. */
public final class PerimorPreferencePage extends FieldEditorPreferencePage implements IWorkbenchPreferencePage {
    private static final int MOST_THREADS = 1024;
    private static final int MOST_SECONDS = 3600;

    /** Creates the page. */
    public PerimorPreferencePage() {
        super(GRID);
        setPreferenceStore(Preferences.STORE);
    }

    @Override
    public void init(IWorkbench workbench) {}

    @Override
    protected void createFieldEditors() {
        Composite parent = getFieldEditorParent();
        Help.attach(parent, "workbench#preferences");
        var target = new StringFieldEditor(Preferences.ERROR_TARGET, "Measured &error to start with:", parent) {
            @Override
            protected boolean doCheckState() {
                try {
                    return Target.parse(Target.Kind.ERROR, getStringValue()).level() > 0;
                } catch (RefusalException e) {
                    return false;
                }
            }
        };
        target.setErrorMessage("The error is a number above 0, such as 1e-3 or 1%.");
        addField(target);
        var survey = new IntegerFieldEditor(Preferences.SURVEY_SECONDS, "&Seconds for measuring other orders:", parent);
        survey.setValidRange(0, MOST_SECONDS);
        addField(survey);
        var threads = new IntegerFieldEditor(Preferences.THREADS, "&Threads:", parent);
        threads.setValidRange(1, MOST_THREADS);
        addField(threads);
        var installed = new Label(parent, SWT.WRAP);
        GridDataFactory.fillDefaults()
                .span(2, 1)
                .indent(0, 12)
                .hint(200, SWT.DEFAULT)
                .applyTo(installed);
        Consumer<String> show = text -> Fields.setText(installed, text);
        JobQueue.coalescing(parent).run("Loading the back end", progress -> describeInstallation(), show, show);
    }

    private static String describeInstallation() {
        var lines = new ArrayList<String>();
        lines.add("Back end: " + (Engine.backend().equals("openblas") ? "OpenBLAS" : "EJML"));
        Engine.notice().ifPresent(note -> lines.add(note.text()));
        lines.add("Methods: "
                + Extensions.methods().stream().map(ReductionMethod::label).collect(Collectors.joining(", ")));
        lines.add("Formats: " + Extensions.formats().stream().map(Format::label).collect(Collectors.joining(", ")));
        Extensions.problems().forEach(problem -> lines.add(String.valueOf(problem)));
        return String.join("\n\n", lines);
    }
}

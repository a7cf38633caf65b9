package org.perimor.ui.internal.reduction;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.dialogs.IInputValidator;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorSite;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;
import org.perimor.ui.internal.Actions;
import org.perimor.ui.internal.Commands;
import org.perimor.ui.internal.Icon;
import org.perimor.ui.internal.UndoHistory;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.chart.HankelMap;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.form.NoteLine;
import org.perimor.ui.internal.form.OptionFields;
import org.perimor.ui.internal.form.OptionsDialog;
import org.perimor.ui.internal.form.TargetField;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.workbench.Extensions;

/** The widgets of the reduction editor, and what the user's gestures do to its {@link ReductionSession}. */
final class ReductionPanel implements HankelMap.CutListener, CandidateTable.Listener {
    private static final int TYPING_PAUSE_MILLIS = 300;
    private static final int METHOD_WIDTH = 180;

    private final IEditorSite site;
    private final UndoHistory history;
    private final Runnable changed;
    private final ReductionSession state;
    private final Choice<ReductionMethod> method;
    private final TargetField target;
    private final TradeOffDisplay display;
    private final CandidateResults results;
    private final CandidateTable table;
    private final NoteLine noteLine;
    private final Runnable applyTyped = this::applyTyped;
    private final IAction options = Actions.of("Options...", null, this::askOptions);
    private final IAction keep = Actions.of("Keep", Icon.KEEP, this::keep);
    private final IAction export = Actions.of("Export...", Icon.EXPORT, () -> openWizard("export"));
    private final IAction report = Actions.of("Report...", Icon.REPORT, () -> openWizard("report"));
    private List<Candidate> candidates = List.of();

    private ReductionSettings committed;
    private String typingFault = "";
    private List<Note> written = List.of();

    ReductionPanel(Composite parent, IEditorSite site, Study study, UndoHistory history, Runnable changed) {
        this.site = site;
        this.history = history;
        this.changed = changed;
        state = new ReductionSession(parent, study, this::refresh);
        results = new CandidateResults(parent, state, () -> showCandidates(candidates));
        committed = state.setting();
        GridLayoutFactory.fillDefaults().margins(6, 4).spacing(0, 4).applyTo(parent);
        Composite bar = Fields.row(parent, 6);
        method = new Choice<>(bar, Extensions.methods(), ReductionMethod::label, this::methodChosen);
        GridDataFactory.swtDefaults().hint(METHOD_WIDTH, SWT.DEFAULT).applyTo(method.control());
        Fields.toolBar(bar, options);
        Fields.label(bar, "&Target:");
        target = new TargetField(bar, committed.target(), this::typed);
        Fields.toolBar(bar, stepwiseSwitch(), keep, export, report);
        display = new TradeOffDisplay(parent, this);
        table = new CandidateTable(parent, results, this, export::run);
        noteLine = new NoteLine(parent);
        Fields.across(parent).applyTo(noteLine);
        options.setToolTipText("Set the options of the reduction and of the method");
        keep.setToolTipText("Keep this reduction, to compare it with others");
        export.setToolTipText("Write the reduced model to a file");
        report.setToolTipText("Write a report on this reduction");
    }

    ReductionSession state() {
        return state;
    }

    void setFocus() {
        display.map().setFocus();
    }

    /** Shows a result that has just been written, with the notes on that. The first says where. */
    void adopt(ReductionResult outcome, List<Note> notes) {
        written = notes;
        show(outcome);
    }

    /** Shows a note on something that was written. */
    void tell(String news) {
        written = List.of(Note.notice(news));
        refresh();
    }

    Study study() {
        return new Study(state.source(), state.setting(), candidates);
    }

    /** Returns the candidates whose results are known, by name. */
    Map<String, Reduction> keptReductions() {
        var kept = new LinkedHashMap<String, Reduction>();
        candidates.forEach(
                candidate -> results.of(candidate).ifPresent(result -> kept.put(candidate.name(), result.reduction())));
        return kept;
    }

    /** Reads the model of a study, and computes all its reductions afresh. */
    void load(Study study) {
        history.clear();
        results.forget();
        state.rename(study.source());
        target.set(study.settings().target());
        committed = study.settings();
        candidates = study.candidates();
        state.reload(study.settings());
        showCandidates(candidates);
    }

    @Override
    public void moved(Target cut) {
        target.set(cut);
        choose(state.setting().with(cut));
    }

    @Override
    public void released() {
        commit("Move Cut");
    }

    private IAction stepwiseSwitch() {
        var stepwise = new Action("One Step", IAction.AS_CHECK_BOX) {
            @Override
            public void run() {
                display.map().setStepwise(isChecked());
            }
        };
        stepwise.setImageDescriptor(Icon.STEP.descriptor());
        stepwise.setToolTipText("Drag the cut at one step, as with Shift held");
        return stepwise;
    }

    private void typed() {
        noteLine.getDisplay().timerExec(TYPING_PAUSE_MILLIS, applyTyped);
    }

    private void applyTyped() {
        if (noteLine.isDisposed()) {
            return;
        }
        try {
            choose(state.setting().with(target.get()));
            commit("Set Target");
        } catch (RefusalException e) {
            typingFault = String.valueOf(e.getMessage());
            refresh();
        }
    }

    private void methodChosen() {
        restore(state.setting().with(method.get()));
        commit("Set Method");
    }

    private void askOptions() {
        ReductionSettings now = state.setting();
        OptionsDialog.Form form = (parent, typed) -> {
            var fields = new OptionFields(parent, typed);
            Fields.across(parent).applyTo(fields);
            state.model().ifPresent(fields::restrictTo);
            fields.show(ReductionSettings.optionsOf(method.get()), now.options());
            return fields::values;
        };
        OptionsDialog.ask(site.getShell(), "Options", "methods", form).ifPresent(values -> {
            choose(new ReductionSettings(Optional.of(method.get()), values, now.target()));
            commit("Set Options");
        });
    }

    private void choose(ReductionSettings setting) {
        typingFault = "";
        written = List.of();
        state.choose(setting);
    }

    private void restore(ReductionSettings setting) {
        target.set(setting.target());
        choose(setting);
    }

    private void commit(String label) {
        if (!state.setting().equals(committed)) {
            history.record(label, committed, state.setting(), setting -> {
                committed = setting;
                restore(setting);
            });
            committed = state.setting();
        }
    }

    private void keep() {
        state.outcome().ifPresent(outcome -> {
            String name = Stream.iterate(candidates.size() + 1, number -> number + 1)
                    .map(number -> "Candidate " + number)
                    .filter(this::isFree)
                    .findFirst()
                    .orElseThrow();
            results.add(outcome);
            setCandidates(
                    "Keep",
                    Stream.concat(candidates.stream(), Stream.of(new Candidate(name, state.setting())))
                            .toList());
        });
    }

    private boolean isFree(String name) {
        return candidates.stream().noneMatch(candidate -> candidate.name().equals(name));
    }

    @Override
    public void rename(Candidate candidate) {
        IInputValidator check = text -> text.isBlank()
                ? ""
                : isFree(text.strip()) || text.strip().equals(candidate.name())
                        ? null
                        : "Another candidate has this name.";
        var dialog = new InputDialog(site.getShell(), "Rename Candidate", "&Name:", candidate.name(), check);
        if (dialog.open() == InputDialog.OK) {
            var renamed = new Candidate(dialog.getValue().strip(), candidate.settings());
            setCandidates(
                    "Rename Candidate",
                    candidates.stream()
                            .map(kept -> kept.equals(candidate) ? renamed : kept)
                            .toList());
        }
    }

    @Override
    public void remove(Candidate candidate) {
        setCandidates(
                "Remove Candidate",
                candidates.stream().filter(other -> !other.equals(candidate)).toList());
    }

    @Override
    public void pick(Candidate candidate) {
        written = List.of();
        results.of(candidate).ifPresentOrElse(this::show, () -> {
            restore(candidate.settings());
            commit("Show Reduction");
        });
    }

    private void show(ReductionResult outcome) {
        typingFault = "";
        target.set(outcome.reduction().target());
        state.adopt(outcome);
        commit("Show Reduction");
    }

    private void setCandidates(String label, List<Candidate> next) {
        history.record(label, candidates, next, this::showCandidates);
        showCandidates(next);
    }

    private void showCandidates(List<Candidate> next) {
        candidates = next;
        table.show(next);
        refresh();
    }

    private void openWizard(String name) {
        site.getPage().activate(site.getPart());
        Commands.run(site, name);
    }

    private void refresh() {
        Optional<Reduction> reduction = state.outcome().map(ReductionResult::reduction);
        Optional<Candidate> kept = candidates.stream()
                .filter(candidate -> state.withMethod(candidate.settings()).equals(state.setting()))
                .findFirst();
        state.setting().method().ifPresent(method::set);
        method.control()
                .setToolTipText(method.get().label() + ". "
                        + Wording.message(method.get().description()));
        state.preview().ifPresent(preview -> target.suggest(preview.orders()));
        keep.setEnabled(reduction.isPresent() && kept.isEmpty());
        export.setEnabled(reduction.isPresent());
        report.setEnabled(reduction.isPresent());
        table.mark(kept);
        display.show(state, keptReductions());
        results.complete(candidates);
        refreshNoteLine();
        changed.run();
    }

    private void refreshNoteLine() {
        if (!typingFault.isEmpty()) {
            noteLine.showFailure(typingFault, "Restore", () -> restore(state.setting()));
        } else if (state.failure().isPresent()) {
            noteLine.showFailure(state.failure().get(), "Try again", () -> restore(state.setting()));
        } else if (state.task().isPresent()) {
            noteLine.showBusy(state.task().get(), state::cancel);
        } else {

            noteLine.showNotes(
                    written.stream().findFirst().map(note -> note.text() + " ").orElse(""),
                    Stream.concat(written.stream().skip(1), state.notes().stream())
                            .distinct()
                            .toList(),
                    written.isEmpty() ? "Drag the cut on the map, click an order on the right, or type a target." : "");
        }
    }
}

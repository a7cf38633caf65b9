package org.perimor.diagram.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.model.Model;
import org.perimor.core.transform.Connection.Fault;
import org.perimor.core.transform.Connection.Survey;
import org.perimor.diagram.internal.document.DiagramSource;
import org.perimor.diagram.internal.document.Document;
import org.perimor.io.diagram.DiagramModel;
import org.perimor.io.diagram.Ports;
import org.perimor.ui.parts.JobQueue;

/** Checks the diagram in the background whenever it computes something else, and says in a line how it stands. */
final class DiagramStatus {
    private final Document document;
    private final DiagramFile file;
    private final CLabel line;
    private final JobQueue checks;
    private final JobQueue measurements;
    private @Nullable DiagramSource inspected;
    private @Nullable String unreadable;

    DiagramStatus(Document document, DiagramFile file, CLabel line) {
        this.document = document;
        this.file = file;
        this.line = line;
        checks = JobQueue.cancelling(line);
        measurements = JobQueue.cancelling(line);
        document.onChange(this::follow);
    }

    /** Sets why the file holds no diagram, or null if it does. That holds from the next change on. */
    void setUnreadable(@Nullable String reason) {
        unreadable = reason;
    }

    private void follow() {
        DiagramSource source = document.source();
        if (source.equals(inspected) || line.isDisposed()) {
            return;
        }
        inspected = source;
        measurements.cancel();
        say(ISharedImages.IMG_OBJS_INFO_TSK, "Checking…");
        String reason = unreadable;
        Optional<IFile> resource = file.resource();
        record Checked(Survey survey, Map<String, Ports> ports) {}
        checks.run(
                "Checking " + source.name(),
                progress -> {
                    DiagramModel model = source.model(progress);
                    Survey survey = reason == null
                            ? model.survey(progress)
                            : new Survey(List.of(new Fault(List.of(), reason)), Map.of());
                    progress.checkCancelled();
                    resource.ifPresent(found -> FaultMarkers.set(found, survey.faults()));
                    return new Checked(survey, model.ports());
                },
                checked -> {
                    document.setSurvey(checked.survey(), checked.ports());
                    show(checked.survey(), source);
                },
                this::fail);
    }

    private void show(Survey survey, DiagramSource source) {
        List<Fault> faults = survey.faults();
        if (unreadable == null && document.nodes().isEmpty()) {
            say(
                    ISharedImages.IMG_OBJS_INFO_TSK,
                    "Place blocks from the palette, or drop model files here. Drag from an output to wire it.");
        } else if (!faults.isEmpty()) {
            fail(faults.get(0).message() + (faults.size() > 1 ? " (" + (faults.size() - 1) + " more)" : ""));
        } else {
            measurements.run("Connecting " + source.name(), source::load, model -> describe(model, source), this::fail);
        }
    }

    private void describe(Noted<Model> whole, DiagramSource source) {
        String summary = Summary.of(whole.value());
        Optional<Note> warning = whole.notes().stream().filter(Note::isWarning).findFirst();
        Consumer<String> tell = verdict -> {
            say(
                    warning.isPresent() ? ISharedImages.IMG_OBJS_WARN_TSK : ISharedImages.IMG_OBJS_INFO_TSK,
                    summary + " " + verdict
                            + warning.map(note -> " " + note.text()).orElse(""));
            line.setToolTipText(Stream.concat(
                            Stream.of(line.getText()),
                            whole.notes().stream().map(Note::text).map(DiagramStatus::literal))
                    .collect(Collectors.joining("\n")));
        };
        tell.accept(source.hasReducedBlocks() ? "Measuring the error…" : "");
        measurements.run(
                "Measuring " + source.name(),
                progress -> source.hasReducedBlocks()
                        ? Summary.error(source.unreduced().load(progress).value(), whole.value(), progress)
                        : Summary.stability(whole.value(), progress),
                tell,
                reason -> tell.accept("Not measured: " + reason));
    }

    private void fail(String reason) {
        say(ISharedImages.IMG_OBJS_ERROR_TSK, reason);
    }

    private void say(String image, String text) {
        line.setImage(PlatformUI.getWorkbench().getSharedImages().getImage(image));
        line.setText(literal(text.strip()));
        line.setToolTipText(line.getText());
    }

    /** Keeps an ampersand in a name from marking a shortcut key. */
    private static String literal(String text) {
        return text.replace("&", "&&");
    }
}

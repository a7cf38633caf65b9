package org.perimor.ui.internal.wizard;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.model.Projections;
import org.perimor.core.reduction.Reduction;
import org.perimor.report.HtmlReport;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.internal.source.Formats;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.ui.parts.WorkspacePaths;
import org.perimor.ui.parts.WorkspaceWriter;

/**
 * The files that a reduction is written to.
 *
 * @param model the reduced model
 * @param report the HTML report
 */
record ReductionOutputs(Optional<Path> model, boolean withProjections, Optional<Path> report) {
    /** Returns a command that also writes these files. */
    CommandLine addTo(CommandLine command) {
        CommandLine withModel = model.map(command::writing)
                .orElse(command)
                .with(withProjections ? List.of(Formats.PROJECTIONS.toString()) : List.of());
        return report.map(file -> withModel.with("--report").withFile(file)).orElse(withModel);
    }

    Optional<String> warning() {
        return report.filter(Files::exists).map(file -> file.getFileName() + " exists, and will be replaced.");
    }

    /** Writes the files, and says so in notes. The slow work comes first, so that cancelling leaves none of them. */
    List<Note> write(ReductionResult outcome, Progress progress) {
        Reduction reduction = outcome.reduction();
        Optional<String> page = report.map(file -> HtmlReport.render(
                reduction, outcome.source().name(), addTo(outcome.command()).words(), progress));
        var notes = new ArrayList<Note>();
        progress.checkCancelled();
        Projections maps = withProjections ? Formats.require(reduction.projections()) : null;
        model.ifPresent(file -> notes.addAll(Formats.write(reduction.model(), maps, file, progress)));
        report.ifPresent(file ->
                WorkspaceWriter.writeText(file, page.orElseThrow(), model.isPresent() ? Progress.NONE : progress));
        notes.add(
                0,
                Note.notice(Stream.concat(model.stream(), report.stream())
                        .map(WorkspacePaths::text)
                        .collect(Collectors.joining(" and ", "Wrote ", "."))));
        return notes;
    }
}

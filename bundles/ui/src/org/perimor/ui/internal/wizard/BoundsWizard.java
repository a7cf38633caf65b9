package org.perimor.ui.internal.wizard;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.perimor.core.Progress;
import org.perimor.core.bound.BoundTerm;
import org.perimor.core.bound.TableBounds;
import org.perimor.io.Tables;
import org.perimor.report.plot.BoundPlots;
import org.perimor.report.plot.Digits;
import org.perimor.ui.internal.form.Fact;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.internal.view.Result;
import org.perimor.ui.internal.view.ResultsView;

/** Finds the best bounds on the error from a table of truncated values. */
public final class BoundsWizard extends FormWizard {
    /** Creates the wizard. */
    public BoundsWizard() {
        super(
                "Bounds from a Table",
                "Bound the error of a truncation over a finite horizon, from the truncated values alone.");
    }

    @Override
    Form createForm(Form.Site site) {
        var table = new PathField(site.body(), "&Table:", site.changed());
        table.browseFiles("Browse...", SWT.OPEN);
        Fields.remark(site.body())
                .setText("A CSV file with a row for each truncated state, and a column for each step.");
        if (Sources.in(site.page().getSelection()).orElse(null) instanceof FileSource selected
                && selected.name().endsWith(".csv")) {
            table.set(List.of(selected.path()));
        }
        return () -> {
            Path file = table.existing("Choose a table of truncated values.");
            return new WizardJob<>(
                    "Bounds from " + file.getFileName(),
                    CommandLine.of("bounds", FileSource.of(file)),
                    progress -> result(file, progress),
                    result -> ResultsView.show(site.page(), result));
        };
    }

    private static Result result(Path file, Progress progress) {
        var table = Tables.readTruncatedValues(file);
        TableBounds bounds = TableBounds.of(table.value(), progress);
        List<Fact> facts = List.of(
                new Fact("Best bound", Digits.above(bounds.best().upper())),
                new Fact("By groups", Digits.above(bounds.groups().upper())),
                new Fact("By intervals", Digits.above(bounds.intervals().upper())));
        List<BoundTerm> terms = bounds.best().terms();
        Stream<ToDoubleFunction<BoundTerm>> columns = Stream.of(
                term -> term.row() + 1,
                term -> term.steps().stream().mapToInt(step -> step).min().orElse(0),
                term -> term.steps().size(),
                BoundTerm::value);
        return Result.of("Bounds from " + file.getFileName(), facts, table.notes())
                .with(
                        List.of("State", "First step", "Steps", "Term"),
                        columns.map(column -> terms.stream().mapToDouble(column).toArray())
                                .toList(),
                        BoundPlots.terms(bounds.best()));
    }
}

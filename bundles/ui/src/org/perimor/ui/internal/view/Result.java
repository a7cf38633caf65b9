package org.perimor.ui.internal.view;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Note;
import org.perimor.report.plot.Plot;
import org.perimor.ui.internal.form.Fact;

/**
 * What a wizard has computed, for the {@link ResultsView}.
 *
 * @param table may be empty; NaN is an empty cell
 * @param titles one for each column of the table
 */
public record Result(
        String title, List<Fact> facts, List<String> titles, DMatrixRMaj table, Optional<Plot> plot, List<Note> notes) {
    /** Returns a result of a few figures. */
    public static Result of(String title, List<Fact> facts, List<Note> notes) {
        return new Result(title, facts, List.of(), new DMatrixRMaj(0, 0), Optional.empty(), notes);
    }

    /** Returns this result with a table, whose columns may differ in length, and its plot. */
    public Result with(List<String> columnTitles, List<double[]> columns, Plot drawn) {
        var values = new DMatrixRMaj(
                columns.stream().mapToInt(column -> column.length).max().orElse(0), columns.size());
        Arrays.fill(values.data, Double.NaN);
        for (int column = 0; column < columns.size(); column++) {
            for (int row = 0; row < columns.get(column).length; row++) {
                values.set(row, column, columns.get(column)[row]);
            }
        }
        return new Result(title, facts, columnTitles, values, Optional.of(drawn), notes);
    }
}

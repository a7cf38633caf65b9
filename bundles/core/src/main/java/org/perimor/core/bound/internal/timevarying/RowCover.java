package org.perimor.core.bound.internal.timevarying;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.perimor.core.bound.BoundTerm;

/** The best intervals over some of the steps of one row. An interval passes over the other steps at no cost. */
final class RowCover {
    private final TruncatedValues table;
    private final int row;
    private final int[] columns;
    private final List<Intervals.Interval> intervals;

    /** Covers the given columns, which rise and hold positive values, apart from those that are cheaper to leave. */
    RowCover(TruncatedValues table, int row, int[] columns, IntToDoubleFunction priceOfColumn) {
        this.table = table;
        this.row = row;
        this.columns = columns;
        var values = new double[columns.length + (table.ending(row) > 0 ? 1 : 0)];
        Arrays.setAll(values, at -> at < columns.length ? table.row(row)[columns[at]] : table.ending(row));
        intervals = Intervals.best(
                values,
                at -> at < columns.length ? priceOfColumn.applyAsDouble(columns[at]) : Double.POSITIVE_INFINITY);
    }

    /** Covers all of the given columns. */
    RowCover(TruncatedValues table, int row, int[] columns) {
        this(table, row, columns, column -> Double.POSITIVE_INFINITY);
    }

    /** Returns the columns that the intervals cover. */
    int[] covered() {
        return intervals.stream()
                .flatMapToInt(part -> Arrays.stream(columns, part.first(), Math.min(part.end(), columns.length)))
                .toArray();
    }

    double cost() {
        return intervals.stream().mapToDouble(this::cost).sum();
    }

    /** The periodic part's bound has already paid twice the value on which a row ends. */
    private double cost(Intervals.Interval part) {
        return part.end() > columns.length ? Math.max(0, part.cost() - 2 * table.ending(row)) : part.cost();
    }

    List<BoundTerm> terms() {
        return intervals.stream()
                .filter(part -> part.first() < columns.length)
                .map(part -> new BoundTerm(BoundTerm.Kind.INTERVAL, steps(part), row, cost(part)))
                .toList();
    }

    private List<Integer> steps(Intervals.Interval part) {
        return table.stepsOf(
                IntStream.range(part.first(), part.end()).map(at -> at < columns.length ? columns[at] : table.steps()));
    }
}

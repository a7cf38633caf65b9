package org.perimor.core.bound;

import org.ejml.data.DMatrix;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.bound.internal.timevarying.TimeVaryingBound;
import org.perimor.core.bound.internal.timevarying.TruncatedValues;
import org.perimor.core.internal.Work;

/**
 * The bounds on the error of a truncation over a finite horizon, from the truncated values alone.
 *
 * <p>The values may be those of generalised Gramians, which prove no lower bound: each {@link Bounds#lower()} is 0.
 *
 * @param intervals Sandberg and Rantzer's bound, with the best intervals for each state
 * @param groups Farhood and Dullerud's Theorem 3, with the best groups of steps
 * @param best the best mix that was found of intervals and a sharper form of Theorem 3, which is at most the other two
 */
public record TableBounds(Bounds intervals, Bounds groups, Bounds best) {
    /** Sums over a million steps of values up to this stay finite. */
    private static final double LARGEST = 1e290;

    /**
     * Returns the bounds, in a time that grows with the size of the table, and with the sorting of its columns.
     *
     * @param table a row for each truncated state, and a column for each step from 1; 0 where a step lacks that state
     * @throws RefusalException if the table is empty, or has an entry that is negative or not finite
     */
    public static TableBounds of(DMatrix table, Progress progress) {
        var values = new TruncatedValues(checkedRows(table), 1);
        var work = new Work(progress);
        Bounds intervals = TimeVaryingBound.byIntervals(values, work);
        Bounds mixed = TimeVaryingBound.mixed(values, work);
        return new TableBounds(
                intervals, TimeVaryingBound.byGroups(values), intervals.upper() < mixed.upper() ? intervals : mixed);
    }

    private static double[][] checkedRows(DMatrix table) {
        if (table.getNumRows() == 0 || table.getNumCols() == 0) {
            throw new RefusalException(
                    RefusalException.Kind.ARGUMENT,
                    "The table is empty. Give a row for each truncated state, and a column for each step.");
        }
        var rows = new double[table.getNumRows()][table.getNumCols()];
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < rows[i].length; k++) {
                rows[i][k] = table.unsafe_get(i, k);
                if (!(rows[i][k] >= 0 && rows[i][k] <= LARGEST)) {
                    throw new RefusalException(
                            RefusalException.Kind.ARGUMENT,
                            "The table has %s in row %d, column %d (counted from 1). Give singular values, from 0 to"
                                    + " %.0e.",
                            rows[i][k],
                            i + 1,
                            k + 1,
                            LARGEST);
                }
            }
        }
        return rows;
    }
}

package org.perimor.core.bound.internal.timevarying;

import java.util.List;
import java.util.stream.IntStream;

/** The values that a truncation drops before the periodic part: a row for each state, and a column for each step. */
public final class TruncatedValues {
    private final double[][] rows;
    private final double[] endings;
    private final double[][] largestFrom;
    private final List<Integer> stepNumbers;

    /** Takes over the rows of a finite horizon, in which 0 stands for a state that is not truncated. */
    public TruncatedValues(double[][] rows, int firstStep) {
        this(rows, firstStep, new double[rows.length]);
    }

    /**
     * Takes over the rows of a transient.
     *
     * @param endings for each row, a value of the next step that the periodic part's bound counts and that no other
     *     row ends on, or 0
     */
    TruncatedValues(double[][] rows, int firstStep, double[] endings) {
        this.rows = rows;
        this.endings = endings;
        int steps = rows.length == 0 ? 0 : rows[0].length;
        stepNumbers =
                IntStream.rangeClosed(firstStep, firstStep + steps).boxed().toList();
        largestFrom = new double[rows.length + 1][steps];
        for (int i = rows.length - 1; i >= 0; i--) {
            for (int k = 0; k < steps; k++) {
                largestFrom[i][k] = Math.max(rows[i][k], largestFrom[i + 1][k]);
            }
        }
    }

    int states() {
        return rows.length;
    }

    int steps() {
        return stepNumbers.size() - 1;
    }

    double[] row(int state) {
        return rows[state];
    }

    double ending(int state) {
        return endings[state];
    }

    /** Returns each step's largest value from a row down. The row below the last is allowed, and gives zeros. */
    double[] largestFrom(int state) {
        return largestFrom[state];
    }

    /** Returns the steps of some columns. The column after the last is the first periodic step. */
    List<Integer> stepsOf(IntStream columns) {
        return columns.mapToObj(stepNumbers::get).toList();
    }
}

package org.perimor.matrix;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The matrix that maps the inputs of a discrete-time plant's first steps to their outputs, found by simulation. Every
 * figure is then a sum or an SVD of its entries.
 *
 * @param rows where the outputs of each step start, and the last end
 * @param columns the same for the inputs
 */
record Response(DMatrixRMaj matrix, int[] rows, int[] columns, int transientSteps, int period) {
    /** Enough steps for the specimens to come to rest. */
    static final int LONG = 96;

    /** Enough steps to tell two plants apart. */
    static final int SHORT = 24;

    private static final int HANKEL_STEPS = 40;
    private static final int ANGLES = 48;
    private static final int BISECTIONS = 8;

    static Response of(Plant plant, int mostSteps) {
        int steps = plant.period() == 0 ? plant.transientSteps() : mostSteps;
        var rows = new int[steps + 1];
        var columns = new int[steps + 1];
        for (int t = 0; t < steps; t++) {
            rows[t + 1] = rows[t] + plant.at(t).outputs();
            columns[t + 1] = columns[t] + plant.at(t).inputs();
        }
        var matrix = new DMatrixRMaj(rows[steps], columns[steps]);
        for (int start = 0; start < steps; start++) {
            for (int j = 0; j < plant.at(start).inputs(); j++) {
                int earlier = start - plant.period();
                double[] outputs = start < plant.steps().size()
                        ? impulse(plant, start, j, steps)
                        : column(matrix, rows[earlier], columns[earlier] + j);
                for (int i = rows[start]; i < matrix.numRows; i++) {
                    matrix.set(i, columns[start] + j, outputs[i - rows[start]]);
                }
            }
        }
        return new Response(matrix, rows, columns, plant.transientSteps(), plant.period());
    }

    private static double[] impulse(Plant plant, int start, int input, int end) {
        var x = new double[plant.at(start).states()];
        var outputs = new double[0];
        for (int t = start; t < end; t++) {
            Equations step = plant.at(t);
            double[] u = t == start ? Equations.unit(step.inputs(), input, 1) : new double[step.inputs()];
            double[] result = step.map().apply(Equations.joined(x, u));
            x = step.next(result);
            outputs = Equations.joined(outputs, step.output(result));
        }
        return outputs;
    }

    private static double[] column(DMatrixRMaj matrix, int firstRow, int column) {
        return IntStream.range(firstRow, matrix.numRows)
                .mapToDouble(i -> matrix.get(i, column))
                .toArray();
    }

    int steps() {
        return rows.length - 1;
    }

    /** Returns an output at a time, after an impulse on an input at the start. */
    double get(int time, int output, int start, int input) {
        return matrix.get(rows[time] + output, columns[start] + input);
    }

    Response minus(Response other) {
        assertTrue(Arrays.equals(rows, other.rows) && Arrays.equals(columns, other.columns), "the channels are kept");
        return new Response(CommonOps_DDRM.subtract(matrix, other.matrix, null), rows, columns, transientSteps, period);
    }

    /** The induced norm is reached in the periodic limit, or by an input that uses the transient. */
    double norm() {
        double early = transientSteps > 0 ? largest(matrix) : 0;
        if (period == 0) {
            return early;
        }
        double late = CommonOps_DDRM.elementMaxAbs(block(steps() - period, steps(), 0, transientSteps + period));
        assertTrue(late <= 1e-4 * CommonOps_DDRM.elementMaxAbs(matrix) + 1e-11, "the response dies away");
        double width = Math.PI / ANGLES;
        double[] gains = IntStream.rangeClosed(0, ANGLES)
                .mapToDouble(i -> gain(i * Math.PI / ANGLES))
                .toArray();
        double best = width
                * IntStream.rangeClosed(0, ANGLES)
                        .boxed()
                        .max(Comparator.comparing(i -> gains[i]))
                        .orElseThrow();
        for (int i = 0; i < BISECTIONS; i++) {
            width /= 2;
            best += gain(best + width) > gain(best - width) ? width : -width;
        }
        return Math.max(early, gain(best));
    }

    /** The gain of the lifted period at an angle, from its Fourier series as a real matrix. */
    private double gain(double angle) {
        int h = transientSteps;
        int p = rows[h + period] - rows[h];
        int m = columns[h + period] - columns[h];
        var sum = new DMatrixRMaj(2 * p, 2 * m);
        for (int delay = 0; delay < (steps() - h) / period; delay++) {
            double cosine = Math.cos(delay * angle);
            double sine = Math.sin(delay * angle);
            for (int i = 0; i < p; i++) {
                for (int j = 0; j < m; j++) {
                    double entry = matrix.get(rows[h] + delay * p + i, columns[h] + j);
                    sum.add(i, j, cosine * entry);
                    sum.add(p + i, m + j, cosine * entry);
                    sum.add(i, m + j, sine * entry);
                    sum.add(p + i, j, -sine * entry);
                }
            }
        }
        return largest(sum);
    }

    /** Returns the mean square of an output under white noise, over the last period or the finite horizon. */
    double meanSquare(int output) {
        int count = period == 0 ? steps() : period;
        return IntStream.range(steps() - count, steps())
                        .mapToDouble(t -> IntStream.range(0, matrix.numCols)
                                .mapToDouble(j -> Math.pow(matrix.get(rows[t] + output, j), 2))
                                .sum())
                        .sum()
                / count;
    }

    /**
     * Returns the same for the continuous-time plant of which this is the bilinear image, without its D. That is the
     * image's value at z = -1, and what is left is divided by 1 + 1/z.
     */
    double continuousMeanSquare(int output) {
        double sum = 0;
        for (int j = 0; j < columns[1]; j++) {
            double quotient = 0;
            for (int t = steps() - 1; t > 0; t--) {
                quotient = get(t, output, 0, j) - quotient;
                sum += 2 * quotient * quotient;
            }
        }
        return sum;
    }

    /** Returns the outputs at a time, under a unit step on an input. */
    double[] stepResponse(int time, int input) {
        return IntStream.range(0, rows[time + 1] - rows[time])
                .mapToDouble(i -> IntStream.rangeClosed(0, time)
                        .mapToDouble(s -> get(time, i, s, input))
                        .sum())
                .toArray();
    }

    /** Returns the Hankel singular values at a stored step, and for a periodic one those in the limit. */
    double[] hankelValues(int step) {
        return hankelValuesAt(step < transientSteps ? step : step + (HANKEL_STEPS + period - 1) / period * period);
    }

    double[] hankelValuesAt(int time) {
        return values(block(time, Math.min(steps(), time + HANKEL_STEPS), Math.max(0, time - HANKEL_STEPS), time));
    }

    /** Returns the outputs of some steps by the inputs of some steps. */
    DMatrixRMaj block(int firstTime, int endTime, int firstStart, int endStart) {
        var block = new DMatrixRMaj(rows[endTime] - rows[firstTime], columns[endStart] - columns[firstStart]);
        Arrays.setAll(
                block.data,
                i -> matrix.get(rows[firstTime] + i / block.numCols, columns[firstStart] + i % block.numCols));
        return block;
    }

    private static double[] values(DMatrixRMaj matrix) {
        if (matrix.getNumElements() == 0) {
            return new double[0];
        }
        var svd = DecompositionFactory_DDRM.svd(false, false, true);
        assertTrue(svd.decompose(matrix.copy()));
        return Arrays.stream(svd.getSingularValues(), 0, svd.numberOfSingularValues())
                .map(value -> -value)
                .sorted()
                .map(value -> -value)
                .toArray();
    }

    private static double largest(DMatrixRMaj matrix) {
        return Arrays.stream(values(matrix)).max().orElse(0);
    }
}

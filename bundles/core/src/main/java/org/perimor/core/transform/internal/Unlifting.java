package org.perimor.core.transform.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.internal.Step;

/**
 * The periodic realization of a lifted step that keeps its state at step 0, and has the fewest states at the others.
 *
 * <p>The state after step {@code i} has the rank of {@code K_i}: the block of {@code [C D; A B]} from the state and the
 * inputs up to {@code i}, to the later outputs and the next state. If {@code K_(i-1) = O V'} with orthonormal
 * {@code V}, then {@code C_i} is the top of {@code O}. The rest of {@code O}, beside the new input's columns, has the
 * singular values of {@code K_i}, and its SVD gives the next {@code O} and {@code [A_i B_i]}.
 *
 * <p>Cost: a thin SVD a step. Source: Farhood, Beck and Dullerud (2005), section 3.2, where the top right block of
 * {@code K_i} is misprinted as 0.
 */
public final class Unlifting {
    /** Singular values this small, relative to the largest, are the rounding errors of lifting. */
    public static final double DEFAULT_TOLERANCE = 1e-13;

    private static final int EQUILIBRATION_PASSES = 3;

    private final Step lifted;
    private final int[] firstOutputs;
    private final int[] firstInputs;
    private final Matrix map;
    private final double[] rowUnits;
    private final double[] columnUnits;

    /** Takes a lifted step, and the numbers of inputs and outputs of the steps that it stands for. */
    public Unlifting(Step lifted, int[] inputs, int[] outputs) {
        this.lifted = lifted;
        firstInputs = offsets(inputs);
        firstOutputs = offsets(outputs);
        map = throughStates();
        rowUnits = new double[map.rows()];
        columnUnits = new double[map.columns()];
        Arrays.fill(rowUnits, 1);
        Arrays.fill(columnUnits, 1);
    }

    /** Refuses if an output depends on a later input, by more than the tolerance relative to its row and column. */
    public void requireCausal(double tolerance) {
        Matrix d = lifted.d();
        double[] columnSizes = d.columnNorms();
        double[] rowSizes = d.transposed().columnNorms();
        for (int k = 1; k < period(); k++) {
            for (int j = firstInputs[k]; j < firstInputs[k + 1]; j++) {
                for (int i = 0; i < firstOutputs[k]; i++) {
                    if (Math.abs(d.get(i, j)) > tolerance * Math.min(rowSizes[i], columnSizes[j])) {
                        throw notCausal(i, j, k);
                    }
                }
            }
        }
    }

    private RefusalException notCausal(int row, int column, int inputStep) {
        int outputStep =
                (int) Arrays.stream(firstOutputs).filter(first -> first <= row).count() - 1;
        return new RefusalException(
                RefusalException.Kind.MODEL,
                "D is not block lower triangular: it has %.3g in row %d, column %d (counted from 1), so an output of"
                        + " step %d would depend on an input of the later step %d. Check the period, and that the"
                        + " channels are ordered by step.",
                lifted.d().get(row, column),
                row + 1,
                column + 1,
                outputStep,
                inputStep);
    }

    /**
     * Returns the steps. Call it once.
     *
     * @param mostStates for each step, an order that the rank is known not to exceed
     */
    public List<Step> steps(double tolerance, IntUnaryOperator mostStates, Progress progress) {
        equilibrate();
        var steps = new ArrayList<Step>();
        Matrix future = map.columnRange(0, lifted.order());
        Matrix fromState = Matrix.diagonal(Arrays.copyOf(columnUnits, lifted.order()));
        for (int k = 0; k < period(); k++) {
            progress.report("Unlifting", (double) k / period());
            int outputs = firstOutputs[k + 1] - firstOutputs[k];
            Matrix c = future.rowRange(0, outputs).scaledRows(rowUnits(firstOutputs[k], firstOutputs[k + 1]));
            Matrix onward = future.rowRange(outputs, future.rows()).beside(inputColumns(k));
            Matrix toState = k + 1 < period() ? onward : onward.scaledRows(rowUnits(lifted.outputs(), map.rows()));
            double[] weights = new double[0];
            if (k + 1 < period()) {
                Svd svd = Svd.of(onward);
                int order = Math.min(mostStates.applyAsInt(k + 1), svd.rank(tolerance * Math.max(1, largest(svd))));
                weights = Arrays.stream(svd.values(), 0, order).map(Math::sqrt).toArray();
                toState = svd.v().columnRange(0, order).scaledColumns(weights).transposed();
                future = svd.u().columnRange(0, order).scaledColumns(Arrays.copyOf(svd.values(), order));
            }
            steps.add(step(k, toState, fromState, c));
            fromState = Matrix.diagonal(
                    Arrays.stream(weights).map(weight -> 1 / weight).toArray());
        }
        return steps;
    }

    /** Undoes the equilibration, and gives the states between the lifting steps nearly balanced units. */
    private Step step(int k, Matrix toState, Matrix fromState, Matrix c) {
        int order = fromState.rows();
        double[] inputUnits =
                Arrays.copyOfRange(columnUnits, lifted.order() + firstInputs[k], lifted.order() + firstInputs[k + 1]);
        return new Step(
                toState.columnRange(0, order).times(fromState),
                toState.columnRange(order, toState.columns()).scaledColumns(inputUnits),
                c.times(fromState),
                lifted.d().block(firstOutputs[k], firstOutputs[k + 1], firstInputs[k], firstInputs[k + 1]));
    }

    private Matrix inputColumns(int k) {
        return map.block(
                firstOutputs[k + 1], map.rows(), lifted.order() + firstInputs[k], lifted.order() + firstInputs[k + 1]);
    }

    /** Returns {@code [C D; A B]} without the blocks of {@code D} on and above the diagonal, which pass no state. */
    private Matrix throughStates() {
        Matrix whole = Matrix.zeros(lifted.outputs() + lifted.nextOrder(), lifted.order() + lifted.inputs());
        lifted.c().above(lifted.a()).copyInto(whole, 0, 0);
        lifted.b().copyInto(whole, lifted.outputs(), lifted.order());
        for (int k = 0; k < period(); k++) {
            lifted.d()
                    .block(firstOutputs[k + 1], lifted.outputs(), firstInputs[k], firstInputs[k + 1])
                    .copyInto(whole, firstOutputs[k + 1], lifted.order() + firstInputs[k]);
        }
        return whole;
    }

    /**
     * Scales rows and columns by powers of two, so that the units of states and channels do not decide the ranks. The
     * first outputs and the last inputs enter no rank. They have no say, or they would hold the states to their units.
     */
    private void equilibrate() {
        int rows = map.rows();
        int firstRow = firstOutputs[1];
        int endColumn = lifted.order() + firstInputs[period() - 1];
        double outputUnit = outputUnit();
        divideRows(IntStream.range(0, rows)
                .mapToDouble(i -> i < lifted.outputs() ? outputUnit : 1)
                .toArray());
        double[] entries = map.data();
        for (int pass = 0; pass < EQUILIBRATION_PASSES; pass++) {
            var rowSizes = new double[rows];
            for (int j = 0; j < endColumn; j++) {
                double unit = powerOfTwo(Vectors.maxAbs(entries, j * rows + firstRow, rows - firstRow));
                columnUnits[j] *= unit;
                for (int i = 0; i < rows; i++) {
                    entries[i + j * rows] /= unit;
                    rowSizes[i] = Math.max(rowSizes[i], Math.abs(entries[i + j * rows]));
                }
            }
            divideRows(Arrays.stream(rowSizes).map(Unlifting::powerOfTwo).toArray());
        }
    }

    /** Returns the unit in which the inputs reach the later outputs about as strongly as they reach the next state. */
    private double outputUnit() {
        double toOutputs =
                map.block(0, lifted.outputs(), lifted.order(), map.columns()).maxAbs();
        return lifted.b().maxAbs() > 0 ? powerOfTwo(toOutputs / lifted.b().maxAbs()) : 1;
    }

    private void divideRows(double[] units) {
        double[] entries = map.data();
        Arrays.setAll(rowUnits, i -> rowUnits[i] * units[i]);
        Arrays.setAll(entries, at -> entries[at] / units[at % units.length]);
    }

    private static double powerOfTwo(double size) {
        return size < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, Math.getExponent(size));
    }

    private static double largest(Svd svd) {
        return svd.values().length == 0 ? 0 : svd.values()[0];
    }

    private double[] rowUnits(int first, int end) {
        return Arrays.copyOfRange(rowUnits, first, end);
    }

    private int period() {
        return firstInputs.length - 1;
    }

    static int[] offsets(int[] counts) {
        var offsets = new int[counts.length + 1];
        for (int k = 0; k < counts.length; k++) {
            offsets[k + 1] = Math.addExact(offsets[k], counts[k]);
        }
        return offsets;
    }
}

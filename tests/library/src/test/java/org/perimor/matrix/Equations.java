package org.perimor.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;

/**
 * One step of a model, solved for what it determines: {@code map} takes {@code [x; u]} to {@code [next x; y]}, or in
 * continuous time to {@code [x'; y]}.
 */
record Equations(int states, int inputs, int outputs, UnaryOperator<double[]> map) {
    private static final double ZERO = 1e-12;
    private static final int TAYLOR_TERMS = 30;

    /**
     * Takes any {@code E} whose algebraic states have zero columns, and follow from the equations of their own step.
     */
    static Equations of(Model model, int k) {
        DMatrixSparseCSC a = sparse(model.a(k));
        DMatrixSparseCSC b = sparse(model.b(k));
        DMatrixSparseCSC c = sparse(model.c(k));
        DMatrixSparseCSC d = sparse(model.d(k));
        int n = a.numCols;
        DMatrixSparseCSC e = model.e(k).map(Equations::sparse).orElseGet(() -> CommonOps_DSCC.identity(a.numRows));
        int[] algebraic = model.isDescriptor() && k >= model.transientSteps()
                ? columns(
                        sparse(model.e(k > model.transientSteps() ? k - 1 : model.steps() - 1)
                                .orElseThrow()),
                        false)
                : new int[0];
        int[] dynamic = columns(e, true);
        UnaryOperator<double[]> solver = model.isDescriptor() ? solver(e, dynamic, a, algebraic) : right -> right;
        return new Equations(n, b.numCols, c.numRows, given -> {
            double[] x = Arrays.copyOf(given, n);
            double[] u = Arrays.copyOfRange(given, n, given.length);
            IntStream.of(algebraic).forEach(i -> x[i] = 0);
            double[] unknowns = solver.apply(plus(times(a, x), 1, times(b, u)));
            var next = new double[e.numCols];
            IntStream.range(0, dynamic.length).forEach(i -> next[dynamic[i]] = unknowns[i]);
            IntStream.range(0, algebraic.length).forEach(i -> x[algebraic[i]] = -unknowns[dynamic.length + i]);
            return joined(next, plus(times(c, x), 1, times(d, u)));
        });
    }

    /** Solves with some columns of {@code e} beside some of {@code a}. */
    private static UnaryOperator<double[]> solver(DMatrixSparseCSC e, int[] ofE, DMatrixSparseCSC a, int[] ofA) {
        int size = a.numRows;
        assertEquals(size, ofE.length + ofA.length, "the unknowns of a step");
        if (size == 0) {
            return right -> right;
        }
        var entries = new DMatrixSparseTriplet(size, size, size);
        for (int j = 0; j < size; j++) {
            DMatrixSparseCSC from = j < ofE.length ? e : a;
            int column = j < ofE.length ? ofE[j] : ofA[j - ofE.length];
            for (int at = from.col_idx[column]; at < from.col_idx[column + 1]; at++) {
                entries.addItem(from.nz_rows[at], j, from.nz_values[at]);
            }
        }
        var lu = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        assertTrue(lu.setA(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null)), "a step has one solution");
        return right -> {
            var solution = new DMatrixRMaj(size, 1);
            lu.solve(DMatrixRMaj.wrap(size, 1, right), solution);
            return solution.data;
        };
    }

    /** Keeps one input or one output, counted from 1, or all for 0. */
    Equations selected(int input, int output) {
        return new Equations(states, input > 0 ? 1 : inputs, output > 0 ? 1 : outputs, given -> {
            double[] result =
                    map.apply(input > 0 ? joined(state(given), unit(inputs, input - 1, given[states])) : given);
            return output > 0 ? joined(next(result), new double[] {output(result)[output - 1]}) : result;
        });
    }

    /** Returns the step that a scheme makes of continuous-time equations. */
    Equations discretised(String scheme, double h) {
        return switch (scheme) {
            case "zoh" -> h > 1 ? discretised(scheme, h / 2).twice() : series(h, TAYLOR_TERMS);
            case "euler" -> series(h, 1);
            case "tustin" -> midpoint(h);
            default -> throw new IllegalArgumentException(scheme);
        };
    }

    private Equations twice() {
        return new Equations(states, inputs, outputs, given -> {
            double[] first = map.apply(given);
            return joined(next(map.apply(joined(next(first), input(given)))), output(first));
        });
    }

    /** The first terms of the Taylor series of the state, under a constant input. */
    private Equations series(double h, int terms) {
        return new Equations(states, inputs, outputs, given -> {
            double[] first = map.apply(given);
            double[] derivative = next(first);
            double[] x = state(given);
            double weight = 1;
            for (int i = 1; i <= terms; i++) {
                weight *= h / i;
                x = plus(x, weight, derivative);
                derivative = next(map.apply(joined(derivative, new double[inputs])));
            }
            return joined(x, output(first));
        });
    }

    /** The implicit midpoint rule. Its states are scaled by the root of the step, which keeps the Gramians. */
    private Equations midpoint(double h) {
        if (states == 0) {
            return this;
        }
        double root = Math.sqrt(h);
        Lu implicit = Lu.of(matrix().block(0, states, 0, states).scaled(-h / 2).plusIdentity(1));
        return new Equations(states, inputs, outputs, given -> {
            double[] x = plus(new double[states], root, state(given));
            double[] u = input(given);
            double[] slope = implicit.solve(Matrix.wrap(states, 1, next(map.apply(joined(x, u)))))
                    .data();
            return joined(plus(state(given), root, slope), output(map.apply(joined(plus(x, h / 2, slope), u))));
        });
    }

    /** Returns {@code [A B; C D]}. */
    Matrix matrix() {
        return Matrix.ofRows(IntStream.range(0, states + inputs)
                        .mapToObj(j -> map.apply(unit(states + inputs, j, 1)))
                        .toArray(double[][]::new))
                .transposed();
    }

    double[] next(double[] result) {
        return Arrays.copyOf(result, result.length - outputs);
    }

    double[] output(double[] result) {
        return Arrays.copyOfRange(result, result.length - outputs, result.length);
    }

    private double[] state(double[] given) {
        return Arrays.copyOf(given, states);
    }

    private double[] input(double[] given) {
        return Arrays.copyOfRange(given, states, given.length);
    }

    static double[] unit(int size, int index, double value) {
        var unit = new double[size];
        unit[index] = value;
        return unit;
    }

    static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static double[] plus(double[] x, double factor, double[] y) {
        var sum = new double[x.length];
        Arrays.setAll(sum, i -> x[i] + factor * y[i]);
        return sum;
    }

    private static double[] times(DMatrixSparseCSC matrix, double[] x) {
        var product = new double[matrix.numRows];
        for (int j = 0; j < x.length; j++) {
            for (int at = matrix.col_idx[j]; at < matrix.col_idx[j + 1]; at++) {
                product[matrix.nz_rows[at]] += matrix.nz_values[at] * x[j];
            }
        }
        return product;
    }

    private static int[] columns(DMatrixSparseCSC e, boolean used) {
        return IntStream.range(0, e.numCols)
                .filter(j -> used
                        == Arrays.stream(e.nz_values, e.col_idx[j], e.col_idx[j + 1])
                                .anyMatch(x -> Math.abs(x) > ZERO))
                .toArray();
    }

    private static DMatrixSparseCSC sparse(DMatrix matrix) {
        return matrix instanceof DMatrixSparseCSC stored
                ? stored
                : DConvertMatrixStruct.convert((DMatrixRMaj) matrix, (DMatrixSparseCSC) null, 0);
    }
}

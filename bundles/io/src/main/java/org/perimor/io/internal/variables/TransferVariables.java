package org.perimor.io.internal.variables;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.transfer.Point;
import org.perimor.io.internal.transfer.TransferFunction;
import org.perimor.io.internal.transfer.TransferMatrix;

/** Reads a transfer function from its coefficients, or from its zeros, poles and gain. */
final class TransferVariables {
    private final ModelVariables variables;

    /** Lists of numbers for each output and input, column after column. A single one serves for all. */
    private record Grid(int rows, int columns, List<List<Point>> lists) {
        List<Point> at(int entry) {
            return lists.get(lists.size() == 1 ? 0 : entry);
        }

        double[] reals(int entry) {
            return at(entry).stream().mapToDouble(Point::real).toArray();
        }
    }

    TransferVariables(ModelVariables variables) {
        this.variables = variables;
    }

    TransferMatrix read() {
        if (variables.holder().isList()) {
            throw FileFaults.badFile("This is a list of transfer functions. Read one of them, as with --map '{1}'.");
        }
        if (!variables.all(Role.DENOMINATOR).isEmpty()) {
            Grid above = grid(Role.NUMERATOR);
            Grid below = fitting(Role.DENOMINATOR, above);
            return matrix(above, i -> TransferFunction.ofCoefficients(above.reals(i), below.reals(i)));
        }
        Grid gains = grid(Role.GAIN);
        Grid zeros = fitting(Role.ZEROS, gains);
        Grid poles = fitting(Role.POLES, gains);
        return matrix(gains, i -> TransferFunction.ofRoots(zeros.at(i), poles.at(i), gains.reals(i)[0]));
    }

    /** Returns whether the function is another one if its coefficients are those of powers of 1/z. */
    boolean hasUnequalLengths() {
        if (variables.all(Role.DENOMINATOR).isEmpty()
                || variables.holder().scope().isObject()) {
            return false;
        }
        Grid above = grid(Role.NUMERATOR);
        Grid below = grid(Role.DENOMINATOR);
        return IntStream.range(0, above.lists().size())
                .anyMatch(i -> above.at(i).size() != below.at(i).size());
    }

    /** Returns whether den is a matrix, whose rows may as well be those of several models. */
    boolean hasRowsOfDenominators() {
        return variables.all(Role.DENOMINATOR).stream()
                .anyMatch(den -> den.arrayShape().isPresent() && !isVector(den));
    }

    private static TransferMatrix matrix(Grid size, IntFunction<TransferFunction> entry) {
        return new TransferMatrix(
                size.rows(),
                size.columns(),
                IntStream.range(0, size.lists().size()).mapToObj(entry).toList());
    }

    private Grid fitting(Role role, Grid size) {
        Grid grid = grid(role);
        if (grid.lists().size() != 1 && (grid.rows() != size.rows() || grid.columns() != size.columns())) {
            throw FileFaults.badFile(
                    "%s is for %d outputs and %d inputs, and the transfer function has %d and %d. Make them fit.",
                    role.variable(), grid.rows(), grid.columns(), size.rows(), size.columns());
        }
        return grid;
    }

    /** A list is a vector, a cell of a cell array, or a row of a matrix of coefficients. A gain is one entry. */
    private Grid grid(Role role) {
        Value value = variables.all(role).stream()
                .findFirst()
                .orElseThrow(() -> FileFaults.badFile(
                        "The transfer function has no %s. Name its variable with --map %1$s=name.", role.variable()));
        if (value instanceof Value.Cells cells && cells.shape().size() == 2 && role != Role.GAIN) {
            return new Grid(
                    cells.shape().get(0),
                    cells.shape().get(1),
                    cells.items().stream().map(item -> list(role, item)).toList());
        }
        boolean isRoots = role == Role.ZEROS || role == Role.POLES;
        if (isRoots || (role != Role.GAIN && isVector(value))) {
            return new Grid(1, 1, List.of(list(role, value)));
        }
        DMatrix matrix = StepMatrices.matrix(role, value, "");
        int rows = matrix.getNumRows();
        int columns = matrix.getNumCols();
        IntFunction<List<Point>> list = role == Role.GAIN
                ? i -> List.of(new Point(matrix.get(i % rows, i / rows), 0))
                : i -> IntStream.range(0, columns)
                        .mapToObj(j -> new Point(matrix.get(i, j), 0))
                        .toList();
        int inputs = role == Role.GAIN ? columns : 1;
        return new Grid(
                rows, inputs, IntStream.range(0, rows * inputs).mapToObj(list).toList());
    }

    private static List<Point> list(Role role, Value value) {
        if (value instanceof Value.Complex complex
                && (role == Role.ZEROS || role == Role.POLES)
                && !complex.parts().isEmpty()
                && isVector(complex.parts().get(0))) {
            double[] real = complex.parts().get(0).toArray();
            double[] imaginary = complex.parts().get(1).toArray();
            return IntStream.range(0, real.length)
                    .mapToObj(i -> new Point(real[i], imaginary[i]))
                    .toList();
        }
        double[] numbers = value.numbers()
                .filter(found -> isVector(value))
                .orElseThrow(() -> FileFaults.badFile(
                        "%s is %s. Make it a row of %snumbers, or a cell array with one for each output and input.",
                        role.variable(), value.describe(), role == Role.ZEROS || role == Role.POLES ? "" : "real "));
        return Arrays.stream(numbers).mapToObj(number -> new Point(number, 0)).toList();
    }

    static boolean isVector(Value value) {
        return value.arrayShape()
                .filter(shape -> shape.stream().filter(size -> size > 1).count() <= 1)
                .isPresent();
    }
}

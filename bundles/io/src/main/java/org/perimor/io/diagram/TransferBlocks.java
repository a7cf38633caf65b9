package org.perimor.io.diagram;

import java.util.Arrays;
import java.util.List;
import org.perimor.core.Noted;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Timing;
import org.perimor.io.internal.transfer.TransferFunction;
import org.perimor.io.internal.transfer.TransferMatrix;

/** The models of the transfer-function and PID blocks. */
public final class TransferBlocks {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private TransferBlocks() {}

    /** Two polynomials, by the coefficients of falling powers. */
    private record Quotient(double[] above, double[] below) {
        boolean isImproper() {
            return degree(below) >= 0 && degree(above) > degree(below);
        }

        private static int degree(double[] polynomial) {
            return (int) Arrays.stream(polynomial)
                            .dropWhile(coefficient -> coefficient == 0)
                            .count()
                    - 1;
        }

        Quotient plus(Quotient other) {
            var sum = new double[below.length + other.below.length - 1];
            addProduct(above, other.below, sum);
            addProduct(other.above, below, sum);
            var common = new double[sum.length];
            addProduct(below, other.below, common);
            return new Quotient(sum, common);
        }

        private static void addProduct(double[] first, double[] second, double[] sum) {
            for (int i = 0; i < first.length; i++) {
                for (int j = 0; j < second.length; j++) {
                    sum[i + j] += first[i] * second[j];
                }
            }
        }
    }

    /** Returns the model of a block, or refuses its settings. */
    public static Noted<Model> model(DiagramBlock block) {
        double step = stepTime(block);
        Quotient quotient = block.kind() == BlockKind.PID
                ? controller(block, step)
                : new Quotient(
                        MatrixText.coefficients(block.get(Setting.NUMERATOR)),
                        MatrixText.coefficients(block.get(Setting.DENOMINATOR)));
        if (quotient.isImproper()) {
            throw new RefusalException(
                    RefusalException.Kind.MODEL,
                    "There are more zeros than poles. %s",
                    step == 0
                            ? "Add fast poles to the denominator."
                            : "For powers of 1/z, add zeros to the end of the denominator.");
        }
        Noted<ModelBuilder> realised = new TransferMatrix(
                        1, 1, List.of(TransferFunction.ofCoefficients(quotient.above(), quotient.below())))
                .realised(step == 0);
        return new Noted<>(
                realised.value()
                        .timing(step == 0 ? Timing.continuous() : Timing.discrete(step))
                        .build(),
                realised.notes());
    }

    /** Returns a block's numerator or denominator as it is written by hand, such as {@code s² + 0.2s − 4}. */
    public static String formula(DiagramBlock block, Setting polynomial) {
        double[] coefficients = MatrixText.coefficients(block.get(polynomial));
        var text = new StringBuilder();
        for (int at = 0; at < coefficients.length; at++) {
            int power = coefficients.length - 1 - at;
            double size = Math.abs(coefficients[at]);
            if (size != 0) {
                text.append(coefficients[at] < 0 ? " − " : " + ");
                text.append(
                        size == 1 && power > 0
                                ? ""
                                : Double.toString(size)
                                        .replaceFirst("\\.0(?=E|$)", "")
                                        .replace('E', 'e'));
                text.append(power == 0 ? "" : stepTime(block) == 0 ? "s" : "z");
                (power > 1 ? Integer.toString(power) : "")
                        .chars()
                        .forEach(digit -> text.append(SUPERSCRIPTS.charAt(digit - '0')));
            }
        }
        return text.isEmpty() ? "0" : text.toString().replaceFirst("^ \\+ ", "").replaceFirst("^ − ", "−");
    }

    /** Returns the seconds of a block's step, or 0 in continuous time. */
    private static double stepTime(DiagramBlock block) {
        return block.get(Setting.STEP_TIME).isEmpty() ? 0 : Setting.seconds(block.get(Setting.STEP_TIME));
    }

    /**
     * Returns {@code Kp + Ki / s + Kd s / (Tf s + 1)}, without a state for a term that is zero. In discrete time
     * {@code s} is the backward difference {@code (z - 1) / (Ts z)}, which keeps the filter stable for any {@code Tf}.
     */
    private static Quotient controller(DiagramBlock block, double step) {
        double ki = MatrixText.coefficients(block.get(Setting.KI))[0];
        double kd = MatrixText.coefficients(block.get(Setting.KD))[0];
        double filter = Setting.seconds(block.get(Setting.FILTER_TIME));
        if (kd != 0 && filter == 0 && step == 0) {
            throw new RefusalException(
                    RefusalException.Kind.MODEL,
                    "In continuous time a derivative needs its filter. Give a Tf above 0.");
        }
        // s is the quotient of these two.
        double[] above = step == 0 ? new double[] {1, 0} : new double[] {1, -1};
        double[] below = step == 0 ? new double[] {0, 1} : new double[] {step, 0};
        var sum = new Quotient(MatrixText.coefficients(block.get(Setting.KP)), new double[] {1});
        if (ki != 0) {
            sum = sum.plus(new Quotient(new double[] {ki * below[0], ki * below[1]}, above));
        }
        if (kd != 0) {
            sum = sum.plus(new Quotient(
                    new double[] {kd * above[0], kd * above[1]},
                    new double[] {filter * above[0] + below[0], filter * above[1] + below[1]}));
        }
        return sum;
    }
}

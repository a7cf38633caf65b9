package org.perimor.io.internal.transfer;

import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.io.internal.Limits;

/**
 * A transfer function for each output and input. Each has states of its own.
 *
 * @param entries column after column
 */
public record TransferMatrix(int outputs, int inputs, List<TransferFunction> entries) {
    /** A deviation below this is lost among the rounding errors of a reduction. */
    private static final double NEGLIGIBLE = Math.sqrt(Math.ulp(1.0));

    /** Returns the matrices, with a warning if they are not true to the functions. */
    public Noted<ModelBuilder> realised(boolean isContinuous) {
        List<TransferFunction.Realization> parts =
                entries.stream().map(entry -> entry.realised(isContinuous)).toList();
        long states =
                parts.stream().mapToLong(TransferFunction.Realization::order).sum();
        Limits.requireNumbers(Limits.count(states + outputs, states + inputs));
        var a = new DMatrixRMaj((int) states, (int) states);
        var b = new DMatrixRMaj(a.numRows, inputs);
        var c = new DMatrixRMaj(outputs, a.numRows);
        var d = new DMatrixRMaj(outputs, inputs);
        int first = 0;
        for (int entry = 0; entry < parts.size(); entry++) {
            DMatrixRMaj system = parts.get(entry).system();
            int n = parts.get(entry).order();
            for (int i = 0; i < n; i++) {
                System.arraycopy(system.data, system.getIndex(i, 0), a.data, a.getIndex(first + i, first), n);
                b.set(first + i, entry / outputs, system.get(i, n));
                c.set(entry % outputs, first + i, system.get(n, i));
            }
            d.set(entry % outputs, entry / outputs, system.get(n, n));
            first += n;
        }
        double deviation = parts.stream()
                .mapToDouble(TransferFunction.Realization::deviation)
                .max()
                .orElse(0);
        Note doubt = Note.warning(String.format(
                Locale.ROOT,
                "The state-space form misses the transfer function by %.1e of its peak, which no figure includes. Save"
                        + " the model in state space, or by its zeros and poles.",
                deviation));
        return new Noted<>(Model.builder().addStep(a, b, c, d), deviation > NEGLIGIBLE ? List.of(doubt) : List.of());
    }
}

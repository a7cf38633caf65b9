package org.perimor.io.internal.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.model.Projections;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.io.Writing;

/** Writes a {@code .perimor} file with a line for each row of a matrix, so that two versions of it can be compared. */
final class PerimorOutput {
    private final Writer out;
    private final Progress progress;

    @FunctionalInterface
    private interface Item {
        void write(int index) throws IOException;
    }

    private PerimorOutput(Writer out, Progress progress) {
        this.out = out;
        this.progress = progress;
    }

    static void write(Writing writing) throws IOException {
        try (Writer out = Files.newBufferedWriter(writing.path())) {
            new PerimorOutput(out, writing.progress())
                    .file(writing.model(), writing.projections().orElse(null));
        }
    }

    private void file(Model model, @Nullable Projections projections) throws IOException {
        out.write("{\n  \"format\": " + quoted(PerimorFormat.ID));
        key("version").write(Integer.toString(PerimorFormat.VERSION));
        key("timing").write(timing(model.timing()));
        key("transient").write(Integer.toString(model.transientSteps()));
        signals("inputs", model.names().inputs());
        signals("outputs", model.names().outputs());
        signals("states", model.names().states());
        list(
                "history",
                model.history().size(),
                i -> out.write(quoted(model.history().get(i))));
        list("steps", model.steps(), k -> {
            progress.report("Writing the model", (double) k / model.steps());
            List<DMatrix> matrices = new ArrayList<>(List.of(model.a(k), model.b(k), model.c(k), model.d(k)));
            model.e(k).ifPresent(matrices::add);
            matrices("ABCDE", matrices);
        });
        if (projections != null) {
            list(
                    "projections",
                    projections.steps(),
                    k -> matrices("LR", List.of(projections.left(k), projections.right(k))));
        }
        out.write("\n}\n");
    }

    private Writer key(String name) throws IOException {
        return out.append(",\n  ").append(quoted(name)).append(": ");
    }

    private static String timing(Timing timing) {
        var text = new StringBuilder("{\"domain\": ").append(quoted(timing.isContinuous() ? "continuous" : "discrete"));
        timing.stepTime().ifPresent(seconds -> text.append(", \"stepTime\": ").append(seconds));
        timing.periodTime()
                .ifPresent(seconds -> text.append(", \"periodTime\": ")
                        .append(seconds)
                        .append(", \"sampleTimes\": ")
                        .append(Arrays.toString(timing.sampleTimes())));
        return text.append('}').toString();
    }

    private void signals(String key, List<Signal> signals) throws IOException {
        list(
                key,
                signals.size(),
                i -> out.write("{\"name\": " + quoted(signals.get(i).name()) + ", \"unit\": "
                        + quoted(signals.get(i).unit()) + "}"));
    }

    private void list(String key, int count, Item item) throws IOException {
        key(key);
        lines("[", "  ", count, item, "]");
    }

    private void matrices(String names, List<DMatrix> matrices) throws IOException {
        lines("{", "    ", matrices.size(), i -> matrix(names.charAt(i), matrices.get(i)), "}");
    }

    private void matrix(char name, DMatrix matrix) throws IOException {
        int columns = matrix.getNumCols();
        out.write("\"" + name + "\": {\"rows\": " + matrix.getNumRows() + ", \"columns\": " + columns + ", ");
        if (matrix instanceof DMatrixSparseCSC sparse) {
            var columnOf = new int[sparse.nz_length];
            IntStream.range(0, columns)
                    .forEach(j -> Arrays.fill(columnOf, sparse.col_idx[j], sparse.col_idx[j + 1], j));
            Item entry =
                    p -> out.write("[" + sparse.nz_rows[p] + ", " + columnOf[p] + ", " + sparse.nz_values[p] + "]");
            lines("\"entries\": [", "      ", sparse.nz_length, entry, "]}");
        } else {
            double[] data = ((DMatrixRMaj) matrix).data;
            Item row = i -> out.write(Arrays.toString(Arrays.copyOfRange(data, i * columns, (i + 1) * columns)));
            lines("\"values\": [", "      ", matrix.getNumRows(), row, "]}");
        }
    }

    private void lines(String opening, String indent, int count, Item item, String closing) throws IOException {
        out.write(opening);
        for (int i = 0; i < count; i++) {
            progress.checkCancelled();
            out.append(i == 0 ? "\n  " : ",\n  ").append(indent);
            item.write(i);
        }
        out.append(count == 0 ? "" : "\n" + indent).append(closing);
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}

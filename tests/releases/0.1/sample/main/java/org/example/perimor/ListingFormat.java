package org.example.perimor;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Names;
import org.perimor.core.model.Timing;
import org.perimor.io.Format;
import org.perimor.io.Reading;
import org.perimor.io.Writing;

/**
 * A periodic model in discrete time as text. Each step has four lines, for A, B, C and D: the rows, the columns, and
 * the entries row by row.
 *
 * <pre>
 * listing 1
 * 2 2 0.5 0.1 0.0 0.4
 * ...
 * end</pre>
 */
public final class ListingFormat implements Format {
    private static final String FIRST_LINE = "listing 1";
    private static final String LAST_LINE = "end";

    @Override
    public String id() {
        return "listing";
    }

    @Override
    public String label() {
        return "Matrix listing";
    }

    @Override
    public List<String> endings() {
        return List.of("listing");
    }

    @Override
    public boolean recognises(Path path, byte[] start) {
        return new String(start, StandardCharsets.US_ASCII).startsWith(FIRST_LINE);
    }

    @Override
    public Model read(Reading reading) throws IOException {
        List<String> lines = Files.readString(reading.path()).strip().lines().toList();
        int last = lines.size() - 1;
        if (last % 4 != 1
                || !lines.get(0).equals(FIRST_LINE)
                || !lines.get(last).equals(LAST_LINE)) {
            throw new RefusalException(
                    Kind.FILE, "A listing has '%s', four lines for each step, and '%s'.", FIRST_LINE, LAST_LINE);
        }
        ModelBuilder model = Model.builder();
        for (int i = 1; i < last; i += 4) {
            reading.progress().checkCancelled();
            model.addStep(matrix(lines, i), matrix(lines, i + 1), matrix(lines, i + 2), matrix(lines, i + 3));
        }
        return model.build();
    }

    private static DMatrixRMaj matrix(List<String> lines, int index) {
        String[] words = lines.get(index).strip().split("\\s+", -1);
        var refusal = new RefusalException(
                Kind.FILE, "Line %d must hold the rows, the columns and that many numbers.", index + 1);
        try {
            int rows = Integer.parseInt(words[0]);
            int columns = words.length > 1 ? Integer.parseInt(words[1]) : -1;
            if (rows < 0 || columns < 0 || (long) rows * columns != words.length - 2) {
                throw refusal;
            }
            double[] entries = Arrays.stream(words, 2, words.length)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return DMatrixRMaj.wrap(rows, columns, entries);
        } catch (NumberFormatException e) {
            throw refusal.causedBy(e);
        }
    }

    @Override
    public boolean canWrite() {
        return true;
    }

    @Override
    public void write(Writing writing) throws IOException {
        Model model = writing.model();
        if (model.timing().isContinuous() || model.isDescriptor() || model.transientSteps() > 0) {
            throw new RefusalException(
                    Kind.MODEL, "A listing holds only periodic models in discrete time, without E. Write a MAT file.");
        }
        if (!model.timing().equals(Timing.discrete()) || !model.names().equals(Names.NONE)) {
            writing.note(Note.notice("A listing keeps neither the time of a step nor names."));
        }
        var lines = new ArrayList<>(List.of(FIRST_LINE));
        for (int k = 0; k < model.steps(); k++) {
            writing.progress().checkCancelled();
            lines.addAll(List.of(line(model.a(k)), line(model.b(k)), line(model.c(k)), line(model.d(k))));
        }
        lines.add(LAST_LINE);
        Files.write(writing.path(), lines);
    }

    private static String line(DMatrix matrix) {
        var line = new StringBuilder(matrix.getNumRows() + " " + matrix.getNumCols());
        for (double entry : new DMatrixRMaj(matrix).data) {
            line.append(' ').append(entry);
        }
        return line.toString();
    }
}

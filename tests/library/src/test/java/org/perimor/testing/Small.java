package org.perimor.testing;

import java.util.List;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;

/** Small models written out by hand. */
public final class Small {
    private Small() {}

    /** Reads a matrix as MATLAB writes it, with semicolons between the rows. */
    public static Matrix matrix(String text) {
        return Matrix.ofRows(Stream.of(text.split(";"))
                .map(row -> Stream.of(row.strip().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new));
    }

    public static Step step(Matrix a, Matrix b, Matrix c) {
        return new Step(a, b, c, Matrix.zeros(c.rows(), b.columns()));
    }

    public static Step step(String a, String b, String c) {
        return step(matrix(a), matrix(b), matrix(c));
    }

    public static StoredModel discrete(Step... steps) {
        return StoredModel.of(Realization.periodic(List.of(steps)));
    }

    public static StoredModel continuous(Step step) {
        return StoredModel.of(new Realization(List.of(step), 0, true));
    }

    public static Realization system(Model model) {
        return StoredModel.of(model).realization();
    }

    /** Returns the real part of {@code D + C (z I - A)^-1 B} above the imaginary one, by one direct solve. */
    public static Matrix response(Step step, double real, double imaginary) {
        Matrix shifted = step.a().scaled(-1).plusIdentity(real);
        Matrix turn = Matrix.identity(step.order()).scaled(imaginary);
        Matrix states = Lu.of(shifted.beside(turn.scaled(-1)).above(turn.beside(shifted)))
                .solve(step.b().above(step.b().scaled(0)));
        return Matrix.blockDiagonal(step.c(), step.c())
                .times(states)
                .plus(step.d().above(step.d().scaled(0)));
    }

    /** Returns whether any note has these words. */
    public static boolean mentions(List<Note> notes, String words) {
        return notes.stream().anyMatch(note -> note.text().contains(words));
    }
}

package org.perimor.core.reduction;

import java.util.List;
import java.util.Optional;
import org.perimor.core.Note;
import org.perimor.core.model.Model;
import org.perimor.core.model.Projections;

/**
 * What a {@link Truncation} gives for one cut.
 *
 * @param projections the maps between the states, if the reduced model is a projection of the analysed one
 * @param figures what the method reports beyond the bounds
 */
public record Approximation(Model model, Optional<Projections> projections, List<Figure> figures, List<Note> notes) {
    /** Copies the lists. */
    public Approximation {
        figures = List.copyOf(figures);
        notes = List.copyOf(notes);
    }

    /** Returns a projected model with nothing more to report. */
    public static Approximation of(Model model, Projections projections) {
        return new Approximation(model, Optional.of(projections), List.of(), List.of());
    }
}

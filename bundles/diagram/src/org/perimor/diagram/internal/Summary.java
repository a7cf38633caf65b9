package org.perimor.diagram.internal;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.StringJoiner;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.Norms;
import org.perimor.core.analysis.Overview;
import org.perimor.core.model.Model;
import org.perimor.report.plot.Digits;

/** Sentences on the model of a whole diagram. */
final class Summary {
    private Summary() {}

    static String of(Model model) {
        IntSummaryStatistics orders = Arrays.stream(model.orders()).summaryStatistics();
        var parts = new StringJoiner(", ", "", ".");
        parts.add("Order " + (orders.getMin() < orders.getMax() ? orders.getMin() + " to " : "") + orders.getMax());
        if (model.timing().isContinuous()) {
            return parts.add("continuous time").toString();
        }
        parts.add(model.period() == 0 ? "horizon " + model.steps() : "period " + model.period());
        if (model.period() > 0 && model.transientSteps() > 0) {
            parts.add("transient " + model.transientSteps());
        }
        model.timing().stepTime().ifPresent(seconds -> parts.add("base step " + Digits.of(seconds) + " s"));
        return parts.toString();
    }

    static String stability(Model model, Progress progress) {
        return isStable(model, progress) ? "Stable." : "Not stable.";
    }

    /** Says how far the diagram with its reduced blocks is from that with the originals, in the induced norm. */
    static String error(Model original, Model reduced, Progress progress) {
        boolean wasStable = isStable(original, progress);
        if (!isStable(reduced, progress)) {
            return wasStable
                    ? "The reduction has made the diagram unstable. Keep more states."
                    : "Not stable, with or without the reduction, so the error is not measured.";
        }
        if (!wasStable) {
            return "Stable only with the reduction, so the error is infinite.";
        }
        Norms difference = Norms.ofDifference(original, reduced, Options.NONE, progress);
        double norm = Norms.of(original, Options.NONE, progress).induced();
        return (difference.isEstimate() ? "Estimated error" : "Error") + " of the whole diagram: "
                + Digits.of(difference.induced())
                + (norm > 0 ? " (" + Digits.percent(difference.induced() / norm) + " of its norm)." : ".");
    }

    /** Refuses where the answer is in doubt. */
    private static boolean isStable(Model model, Progress progress) {
        Overview overview = Overview.of(model, Options.NONE, progress);
        Optional<Note> doubt = overview.notes().stream().filter(Note::isWarning).findFirst();
        if (!overview.isStable() && doubt.isPresent()) {
            throw new RefusalException(
                    RefusalException.Kind.NUMERICAL, "%s", doubt.get().text());
        }
        return overview.isStable();
    }
}

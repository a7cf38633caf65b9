package org.perimor.cli.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.Norms;
import org.perimor.core.analysis.Overview;
import org.perimor.core.model.Model;
import org.perimor.io.ModelFiles;

/** The norms of a model, or of a difference. */
final class NormCommand implements Command {
    private static final Option<String> MINUS =
            Option.text("minus", "Take the norms of the difference from this model.");

    @Override
    public String name() {
        return "norm";
    }

    @Override
    public String summary() {
        return "Compute the induced, H2 and Hankel norms, also of a difference.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(Stream.<Option<?>>of(MINUS), Overview.OPTIONS.stream())
                .toList();
    }

    @Override
    public void run(Invocation call, Answer answer) {
        Options options = call.arguments().options(Overview.OPTIONS);
        Model model = call.model();
        Optional<Model> other = call.arguments().find(MINUS).map(source -> other(source, model, call));
        Norms norms =
                call.onModel(() -> other.map(second -> Norms.ofDifference(model, second, options, call.progress()))
                        .orElseGet(() -> Norms.of(model, options, call.progress())));
        answer.note(norms.notes());
        answer.line((other.isPresent() ? "The difference" : "The model")
                + (norms.isEstimate() ? " has an estimated induced norm of " : " has an induced norm of ")
                + number(norms.induced()) + ".");
        norms.peakFrequency().ifPresent(peak -> answer.row("Peak", Phrases.frequency(peak, model.timing())));
        answer.row("H2 norm", number(norms.h2()));
        answer.row("Hankel norm", number(norms.hankel()));
        answer.put("induced", norms.induced());
        answer.put("peakFrequency", norms.peakFrequency().orElse(Double.NaN));
        answer.put("h2", norms.h2());
        answer.put("hankel", norms.hankel());
        answer.put("estimate", norms.isEstimate());
    }

    /**
     * Reads the second model. It is often a reduction of the first, which says all about itself and has the chosen
     * channels already; so the options for reading apply to it only where it needs them.
     */
    private static Model other(String source, Model first, Invocation call) {
        Model other;
        try {
            other = call.read(
                    List.of(source), call.arguments().options(List.of(ModelFiles.CONTINUOUS, ModelFiles.DISCRETE)));
        } catch (RefusalException e) {
            other = call.read(
                    List.of(source),
                    call.arguments()
                            .options(Arguments.readingOptions(call.arguments().files())));
        }
        boolean fits = other.inputs()[0] == first.inputs()[0] && other.outputs()[0] == first.outputs()[0];
        return fits ? other : call.select(other);
    }

    private static String number(double value) {
        return Double.isInfinite(value) ? "infinity" : String.format(Locale.ROOT, "%.7g", value);
    }
}

package org.perimor.ui.internal.view;

import java.util.List;
import java.util.function.Function;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.reduction.Reduction;
import org.perimor.report.plot.Axis;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.Series;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.source.PlottedModel;

/** The error of each output against its own size. It shows the outputs that a stronger one has crowded out. */
public final class OutputView extends PlotView {
    @Override
    protected Function<Progress, List<Plot>> plotsOf(PlottedModel plotted) {
        return progress -> {
            List<Reduction.OutputError> errors =
                    plotted.requireReduction("the error of each output").errorByOutput(progress);
            if (errors.isEmpty()) {
                throw new RefusalException(
                        RefusalException.Kind.MODEL,
                        "Outputs are not measured one by one for a sparse model, or if their number varies.");
            }
            Series bars = Series.of(
                    "Error",
                    Series.Style.BARS,
                    Series.Role.ERROR,
                    errors.stream().mapToDouble(output -> output.output() + 1).toArray(),
                    errors.stream()
                            .mapToDouble(output -> output.norm() > 0 ? 100 * output.error() / output.norm() : 0)
                            .toArray());
            List<String> names = errors.stream()
                    .map(output -> Wording.signal(plotted.model().names().outputs(), "Output", output.output()))
                    .toList();
            return List.of(Plot.of(
                    "Error by output",
                    Axis.named("Output", names),
                    Axis.linear("% of its H2 norm"),
                    List.of(bars.withDetail(names::get))));
        };
    }
}

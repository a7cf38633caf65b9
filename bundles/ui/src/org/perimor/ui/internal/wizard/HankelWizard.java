package org.perimor.ui.internal.wizard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.perimor.core.Options;
import org.perimor.core.analysis.Overview;
import org.perimor.core.reduction.HankelValues;
import org.perimor.report.plot.Axis;
import org.perimor.report.plot.Digits;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.Series;
import org.perimor.ui.internal.form.Fact;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.form.OptionFields;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.internal.view.Result;
import org.perimor.ui.internal.view.ResultsView;

/** Computes all Hankel singular values of a model, the noncausal ones included, and the traces of its Gramians. */
public final class HankelWizard extends FormWizard {
    /** Creates the wizard. */
    public HankelWizard() {
        super(
                "Hankel Singular Values",
                "Compute how much each state matters at each step, and the traces of the Gramians.");
    }

    @Override
    Form createForm(Form.Site site) {
        var source = new SourceField(site, "&Model:", Sources.active(site.page()));
        OptionFields fields = Fields.options(site.body(), site.changed());
        fields.show(Overview.OPTIONS);
        source.restrict(fields);
        return () -> {
            SourceField.Loaded loaded = source.get();
            Options options = fields.values();
            String title = "Hankel singular values of " + loaded.source().name();
            return new WizardJob<>(
                    title,
                    CommandLine.of("hsv", loaded.source()).with(options.arguments()),
                    progress -> result(title, HankelValues.of(loaded.model(), options, progress)),
                    result -> ResultsView.show(site.page(), result));
        };
    }

    private static Result result(String title, HankelValues values) {
        Series causal = points(values.isEstimate() ? "Estimated" : "Causal", Series.Role.ORIGINAL, values.values());
        Series noncausal = points("Noncausal", Series.Role.ERROR, values.noncausal());
        var facts = new ArrayList<Fact>();
        facts.add(new Fact(
                "Largest value", Digits.of(Arrays.stream(causal.y()).max().orElse(0))));
        if (!values.isEstimate()) {
            facts.add(new Fact("Reachability trace", Digits.of(values.traces()[0])));
            facts.add(new Fact("Observability trace", Digits.of(values.traces()[1])));
        }
        Plot plot = Plot.of(
                "Hankel singular values",
                Axis.count(values.values().size() == 1 ? "State" : "Step"),
                Axis.log("Value"),
                noncausal.size() == 0 ? List.of(causal) : List.of(causal, noncausal));
        var titles = new ArrayList<String>();
        var columns = new ArrayList<>(values.values());
        IntStream.range(0, columns.size()).forEach(step -> titles.add("Step " + step));
        for (int step = 0; noncausal.size() > 0 && step < values.noncausal().size(); step++) {
            titles.add("Noncausal " + step);
            columns.add(values.noncausal().get(step));
        }
        return Result.of(title, facts, values.notes()).with(titles, columns, plot);
    }

    /** Returns the values against their step, or those of a single step against their number. */
    private static Series points(String name, Series.Role role, List<double[]> steps) {
        double[] values = steps.stream().flatMapToDouble(Arrays::stream).toArray();
        if (steps.size() == 1) {
            return Series.counted(name, Series.Style.POINTS, role, 1, values);
        }
        double[] places = IntStream.range(0, steps.size())
                .boxed()
                .flatMapToDouble(step -> DoubleStream.generate(() -> step).limit(steps.get(step).length))
                .toArray();
        return Series.of(name, Series.Style.POINTS, role, places, values);
    }
}

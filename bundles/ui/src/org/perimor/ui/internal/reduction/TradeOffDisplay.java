package org.perimor.ui.internal.reduction;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.perimor.core.bound.Bounds;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;
import org.perimor.report.plot.BoundPlots;
import org.perimor.report.plot.Digits;
import org.perimor.report.plot.HankelPlots;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.Series;
import org.perimor.report.plot.Series.Role;
import org.perimor.report.plot.Series.Style;
import org.perimor.ui.internal.Actions;
import org.perimor.ui.internal.Icon;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.chart.HankelGrid;
import org.perimor.ui.internal.chart.HankelMap;
import org.perimor.ui.internal.chart.KeyFigures;
import org.perimor.ui.internal.chart.PlotCanvas;
import org.perimor.ui.internal.chart.PlotSaver;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.ui.parts.UserJobs;

/** Shows a {@link ReductionSession}: its figures, the map with the cut, and the error against the order. */
final class TradeOffDisplay {
    private static final String UNKNOWN = "…";

    private final KeyFigures keyFigures;
    private final HankelMap map;
    private final PlotCanvas curves;
    private @Nullable Analysis mapped;
    private List<Integer> cut = List.of();
    private List<Object> plotted = List.of();

    TradeOffDisplay(Composite parent, HankelMap.CutListener listener) {
        keyFigures = new KeyFigures(parent);
        Fields.across(parent).indent(2, 2).applyTo(keyFigures);
        var sash = new SashForm(parent, SWT.HORIZONTAL);
        Fields.across(parent).grab(true, true).applyTo(sash);
        map = new HankelMap(sash, listener);
        curves = new PlotCanvas(sash);
        curves.hideTitle();
        curves.onClick(point -> {
            if (mapped != null) {
                listener.moved(Target.order((int) Math.max(mapped.unstableOrder(), Math.round(point.getX()))));
                listener.released();
            }
        });
        var menu = new MenuManager();
        menu.add(Actions.of("Reset &Zoom", Icon.FIT, map::resetZoom));
        menu.add(Actions.of("&Export Plot...", Icon.EXPORT, this::exportMap));
        map.setMenu(menu.createContextMenu(map));
    }

    HankelMap map() {
        return map;
    }

    void show(ReductionSession state, Map<String, Reduction> candidates) {
        keyFigures.show(figures(state));
        showMap(state);
        showCurves(state, candidates);
    }

    private static List<KeyFigures.Item> figures(ReductionSession state) {
        Optional<Bounds> bounds = state.preview().map(Analysis.Preview::bounds);
        Optional<Reduction> reduction = state.outcome().map(ReductionResult::reduction);
        String unknown = state.failure().isPresent() ? "–" : UNKNOWN;
        boolean isEstimate = reduction
                .map(Reduction::isEstimate)
                .or(() -> bounds.map(Bounds::isEstimate))
                .orElse(false);
        return List.of(
                new KeyFigures.Item(
                        "States",
                        state.preview()
                                .map(preview -> Wording.range(unboxed(preview.orders())))
                                .orElse(unknown),
                        state.analysis()
                                .map(analysis ->
                                        "of " + Wording.range(analysis.model().orders()))
                                .orElse(""),
                        Role.CUT),
                new KeyFigures.Item(
                        bounds.map(BoundPlots::lowerName).orElse("Lower bound"),
                        bounds.map(known -> Digits.below(known.lower())).orElse(unknown),
                        "",
                        Role.LOWER),
                new KeyFigures.Item(
                        isEstimate ? "Estimated error" : "Measured error",
                        reduction
                                .map(known -> known.error().isEmpty()
                                        ? "–"
                                        : Digits.of(known.error().getAsDouble()))
                                .orElse(unknown),
                        state.outcome()
                                .flatMap(ReductionResult::share)
                                .map(share -> share + " of the norm")
                                .orElse(""),
                        Role.ERROR),
                new KeyFigures.Item(
                        bounds.map(BoundPlots::upperName).orElse("Upper bound"),
                        bounds.map(known -> Digits.above(known.upper())).orElse(unknown),
                        "",
                        Role.UPPER));
    }

    private void showMap(ReductionSession state) {
        Analysis analysis = state.analysis().orElse(null);
        if (analysis == null) {
            mapped = null;
            map.showMessage(state.failure().or(state::task).orElse(""));
            return;
        }
        List<Integer> orders = state.preview().map(Analysis.Preview::orders).orElse(List.of());
        if (!analysis.equals(mapped)) {
            mapped = analysis;
            map.show(
                    new HankelGrid(analysis.hankelValues(), analysis.unstableOrder()),
                    analysis.method().takesOrders());
        }
        cut = orders;
        if (!state.previewLags()) {
            map.setCut(orders);
        }
    }

    private void showCurves(ReductionSession state, Map<String, Reduction> candidates) {
        List<Object> content = List.of(state.tradeOff(), cut, state.outcome(), candidates);
        if (content.equals(plotted)) {
            return;
        }
        plotted = content;
        if (state.tradeOff().isEmpty()) {
            curves.showMessage("");
            return;
        }
        Plot plot = state.tradeOff().get();
        if (!cut.isEmpty()) {
            plot = plot.with(Series.upright("Cut", Role.CUT, Collections.max(cut)));
        }
        List<String> measured = candidates.keySet().stream()
                .filter(name ->
                        Objects.requireNonNull(candidates.get(name)).error().isPresent())
                .toList();
        if (!measured.isEmpty()) {
            plot = plot.with(points(
                            "Kept",
                            Style.RINGS,
                            Role.ORIGINAL,
                            measured.stream().map(candidates::get).toList())
                    .withDetail(measured::get));
        }
        Optional<Reduction> current = state.outcome()
                .map(ReductionResult::reduction)
                .filter(reduction -> reduction.error().isPresent());
        curves.show(
                current.isEmpty() ? plot : plot.with(points("Cut", Style.POINTS, Role.CUT, List.of(current.get()))));
    }

    private static Series points(String name, Style style, Role role, List<Reduction> reductions) {
        return Series.of(
                name,
                style,
                role,
                reductions.stream()
                        .mapToDouble(reduction ->
                                Arrays.stream(reduction.orders()).max().orElse(0))
                        .toArray(),
                reductions.stream()
                        .mapToDouble(reduction -> reduction.error().orElseThrow())
                        .toArray());
    }

    private void exportMap() {
        Analysis analysis = mapped;
        int[] orders = unboxed(cut);
        if (analysis != null && orders.length > 0) {
            UserJobs.await(
                            "Plotting",
                            progress -> orders.length == 1
                                    ? HankelPlots.atStep(analysis, 0, orders[0])
                                    : HankelPlots.map(analysis, orders))
                    .ifPresent(plot -> PlotSaver.ask(map.getShell(), plot, null));
        }
    }

    private static int[] unboxed(List<Integer> orders) {
        return orders.stream().mapToInt(Integer::intValue).toArray();
    }
}

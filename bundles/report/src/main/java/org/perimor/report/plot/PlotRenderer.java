package org.perimor.report.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/** Draws a {@link Plot} with JFreeChart, on the screen or into a file. */
final class PlotRenderer {
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    private static final Font SMALL = TEXT.deriveFont(11f);
    private static final int MOST_LEGEND_ENTRIES = 12;
    private static final int SHADES_IN_LEGEND = 48;

    /** A plot that is this many times as wide as high has its legend at the side, which leaves it the height. */
    private static final double WIDE = 2.2;

    private final Plot plot;
    private final Palette palette;
    private final double tilePixels;

    /** Prepares to draw, with the tiles of a grid no smaller than {@code tilePixels}. */
    PlotRenderer(Plot plot, Palette palette, double tilePixels) {
        this.plot = plot;
        this.palette = palette;
        this.tilePixels = tilePixels;
    }

    Viewport draw(Graphics2D graphics, @Nullable Window zoom, int width, int height) {
        Window window = zoom == null ? Window.around(plot) : zoom;
        if (plot.isSquare()) {
            // Only a drawing tells how much room the labels leave, and the labels follow the window.
            Graphics2D trial = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
            Window wanted = window;
            for (int round = 0; round < 2; round++) {
                Rectangle2D area = paint(trial, window, width, height);
                window = area.isEmpty() ? wanted : wanted.withAspect(area.getWidth() / area.getHeight());
            }
            trial.dispose();
        }
        return new Viewport(plot, paint(graphics, window, width, height), window);
    }

    private Rectangle2D paint(Graphics2D graphics, Window window, int width, int height) {
        var info = new ChartRenderingInfo(null);
        chart(window, width > WIDE * height).draw(graphics, new Rectangle2D.Double(0, 0, width, height), info);
        return info.getPlotInfo().getDataArea();
    }

    private JFreeChart chart(Window window, boolean isWide) {
        XYPlot panel = panel(window);
        var chart = new JFreeChart(null, TEXT, panel, panel.getLegendItems().getItemCount() > 0);
        chart.setBackgroundPaint(new Color(palette.background()));
        chart.setPadding(new RectangleInsets(4, 0, 0, 6));
        if (!plot.title().isEmpty()) {
            var title = new TextTitle(plot.title(), TEXT.deriveFont(Font.BOLD, 13f));
            title.setPaint(new Color(palette.foreground()));
            chart.setTitle(title);
        }
        if (chart.getLegend() != null) {
            chart.getLegend().setPosition(isWide ? RectangleEdge.RIGHT : RectangleEdge.BOTTOM);
            chart.getLegend().setItemFont(SMALL);
            chart.getLegend().setItemPaint(new Color(palette.foreground()));
            chart.getLegend().setBackgroundPaint(null);
            chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 12));
        }
        plot.grid().ifPresent(grid -> {
            var layer = new GridLayer(plot, grid, palette, window, tilePixels);
            panel.getRenderer(0).addAnnotation(layer, Layer.BACKGROUND);
            panel.setDomainGridlinesVisible(false);
            panel.setRangeGridlinesVisible(false);
            chart.addSubtitle(colourBar(grid));
        });
        return chart;
    }

    private XYPlot panel(Window window) {
        var panel = new XYPlot(
                new DefaultXYDataset(),
                axis(plot.x(), window.left(), window.right()),
                axis(plot.y(), window.bottom(), window.top()),
                new XYLineAndShapeRenderer());
        panel.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        panel.setBackgroundPaint(null);
        panel.setOutlinePaint(new Color(palette.faded(0.35)));
        panel.setAxisOffset(RectangleInsets.ZERO_INSETS);
        panel.setDomainGridlinePaint(new Color(palette.faded(0.1)));
        panel.setRangeGridlinePaint(new Color(palette.faded(0.1)));
        panel.setDomainGridlineStroke(new BasicStroke(1));
        panel.setRangeGridlineStroke(new BasicStroke(1));
        var legend = new LegendItemCollection();
        var named = new HashSet<>(Set.of(""));
        var turns = new EnumMap<Series.Role, Integer>(Series.Role.class);
        for (Series series : plot.series()) {
            var colour = new Color(palette.colour(series.role(), turns.merge(series.role(), 1, Integer::sum) - 1));
            int index = panel.getDatasetCount();
            panel.setDataset(index, dataset(series, window));
            panel.setRenderer(index, renderer(series, colour, window));
            if (named.add(series.name()) && legend.getItemCount() < MOST_LEGEND_ENTRIES) {
                legend.add(panel.getRenderer(index).getLegendItem(index, 0));
            }
        }
        panel.setFixedLegendItems(legend);
        return panel;
    }

    private TickAxis axis(Axis axis, double low, double high) {
        var drawn = new TickAxis(axis, low, high);
        drawn.setLabelFont(TEXT);
        drawn.setTickLabelFont(SMALL);
        drawn.setLabelPaint(new Color(palette.foreground()));
        drawn.setTickLabelPaint(new Color(palette.faded(0.8)));
        drawn.setTickMarkPaint(new Color(palette.faded(0.35)));
        drawn.setAxisLineVisible(false);
        return drawn;
    }

    private PaintScaleLegend colourBar(Grid grid) {
        Axis values = grid.scale() == Grid.Scale.LOG ? Axis.log(grid.label()) : Axis.linear(grid.label());
        TickAxis axis = axis(values, grid.lowest(), grid.highest());
        var scale = new LookupPaintScale(axis.getLowerBound(), axis.getUpperBound(), new Color(palette.background()));
        for (int shade = 0; shade < SHADES_IN_LEGEND; shade++) {
            double middle = values.valueAtShare((shade + 0.5) / SHADES_IN_LEGEND, grid.lowest(), grid.highest());
            scale.add(
                    axis.getLowerBound() + axis.getRange().getLength() * (shade - 0.5) / SHADES_IN_LEGEND,
                    new Color(grid.colourOf(middle, palette)));
        }
        var bar = new PaintScaleLegend(scale, axis);
        bar.setSubdivisionCount(SHADES_IN_LEGEND);
        bar.setPosition(RectangleEdge.RIGHT);
        bar.setAxisLocation(AxisLocation.TOP_OR_RIGHT);
        bar.setStripWidth(10);
        bar.setMargin(8, 4, 44, 0);
        bar.setBackgroundPaint(null);
        return bar;
    }

    /** Returns the positions of the points along the axes. */
    private XYDataset dataset(Series series, Window window) {
        int[] kept = new Thinning(plot, window).keep(series);
        double[] x = Arrays.stream(kept).mapToDouble(point -> series.x()[point]).toArray();
        double[] y = Arrays.stream(kept).mapToDouble(point -> series.y()[point]).toArray();
        if (series.isLevel()) {
            x = new double[] {window.left(), window.right()};
        } else if (series.isUpright()) {
            y = new double[] {window.bottom(), window.top()};
        } else if (series.style() == Series.Style.STEPS) {
            x = Arrays.stream(x)
                    .flatMap(at -> DoubleStream.of(at - 0.5, at + 0.5))
                    .toArray();
            y = Arrays.stream(y).flatMap(at -> DoubleStream.of(at, at)).toArray();
        }
        var dataset = new DefaultXYDataset();
        dataset.addSeries(series.name(), new double[][] {positions(plot.x(), x), positions(plot.y(), y)});
        if (series.style() != Series.Style.BARS) {
            return dataset;
        }
        double span = window.right() - window.left();
        return new XYBarDataset(dataset, span < 150 ? 0.8 : Math.max(1, span / 500));
    }

    private static double[] positions(Axis axis, double[] values) {
        return Arrays.stream(values)
                .map(value -> axis.shows(value) ? axis.position(value) : Double.NaN)
                .toArray();
    }

    private XYItemRenderer renderer(Series series, Color colour, Window window) {
        XYItemRenderer renderer = series.style() == Series.Style.BARS ? bars(window) : lines(series);
        renderer.setSeriesPaint(0, colour);
        renderer.setDefaultCreateEntities(false);
        return renderer;
    }

    private XYItemRenderer bars(Window window) {
        var renderer = new XYBarRenderer();
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        renderer.setBase(plot.y().scale() == Axis.Scale.LOG ? plot.y().position(window.bottom()) : 0);
        renderer.setLegendBar(new Rectangle2D.Double(-4, -4, 8, 8));
        return renderer;
    }

    private static XYItemRenderer lines(Series series) {
        Series.Style style = series.style();
        boolean isLone = series.size() == 1 && style != Series.Style.STEPS;
        var renderer = new XYLineAndShapeRenderer(
                series.isJoined(), !series.isJoined() || style == Series.Style.MARKED || isLone);
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setSeriesShape(0, disc(style == Series.Style.RINGS ? 5.5 : 3));
        renderer.setSeriesShapesFilled(0, style != Series.Style.RINGS);
        renderer.setDrawOutlines(style == Series.Style.RINGS);
        renderer.setSeriesOutlineStroke(0, new BasicStroke(1.6f));
        float width = series.role() == Series.Role.GUIDE || series.role() == Series.Role.KEPT
                ? 1
                : series.role() == Series.Role.CUT ? 2.2f : 1.7f;
        float[] dashes = style == Series.Style.DASHED ? new float[] {6, 4} : null;
        renderer.setSeriesStroke(0, new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        return renderer;
    }

    private static Shape disc(double radius) {
        return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }
}

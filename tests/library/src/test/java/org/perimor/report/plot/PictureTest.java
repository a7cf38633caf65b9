package org.perimor.report.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.perimor.report.plot.Series.Role;
import org.perimor.report.plot.Series.Style;

class PictureTest {
    private static final Plot DECAY = Plot.of(
            "Decay",
            Axis.count("Step"),
            Axis.log("Size"),
            List.of(Series.counted("Values", Style.POINTS, Role.ERROR, 0, new double[] {1, 1e-3, 0, 1e-8})));

    @Test
    void drawsEachPointWhereItsViewportSays() {
        for (Palette palette : List.of(Palette.LIGHT, Palette.DARK)) {
            Picture picture = Picture.draw(DECAY, palette, null, 400, 300, 2);
            Point2D pixel = picture.viewport().toPixel(1, 1e-3);

            assertEquals(palette.colour(Role.ERROR, 0), colour(picture.image(), 2 * pixel.getX(), 2 * pixel.getY()));
            assertEquals(palette.background(), colour(picture.image(), 0, 0));
            assertEquals(
                    Optional.of("Values\nStep: 1\nSize: 0.001"),
                    picture.viewport().tooltipAt(pixel.getX() + 3, pixel.getY()));
            assertEquals(Optional.empty(), picture.viewport().tooltipAt(pixel.getX() + 40, pixel.getY()));
        }
    }

    @Test
    void zoomKeepsThePointUnderThePointerHoweverFarItGoes() {
        Viewport viewport =
                Picture.draw(DECAY, Palette.LIGHT, null, 400, 300, 1).viewport();
        Point2D pixel = viewport.toPixel(1, 1e-3);
        for (int round = 0; round < 40; round++) {
            Window window = viewport.zoomed(10, pixel.getX(), pixel.getY());
            viewport = new Viewport(DECAY, viewport.area(), window);
        }

        assertEquals(0, viewport.toPixel(1, 1e-3).distance(pixel), 0.01);
        assertTrue(holds(Picture.draw(DECAY, Palette.LIGHT, viewport.window(), 400, 300, 1), Role.ERROR));
    }

    @Test
    void keepsOnePeakAmongAMillionPoints() {
        var values = new double[1_000_000];
        values[654_321] = 1;
        Plot plot = Plot.of(
                "", Axis.count("x"), Axis.linear("y"), List.of(Series.counted("", Style.LINE, Role.ERROR, 0, values)));

        int[] kept = new Thinning(plot, Window.around(plot)).keep(plot.series().get(0));

        assertTrue(kept.length < 3000 && Arrays.stream(kept).anyMatch(point -> point == 654_321));
    }

    @Test
    void colorsTheCellsOfAMapAndNamesThem() {
        Grid grid = Grid.sample("Value", 3, 2, Grid.Scale.LOG, (column, row) -> Math.pow(10, -column - 3 * row));
        Picture picture = Picture.draw(
                Plot.map("", Axis.count("Step"), Axis.count("State"), grid, List.of()),
                Palette.LIGHT,
                null,
                400,
                300,
                1);
        Point2D first = picture.viewport().toPixel(0, 1);
        Point2D last = picture.viewport().toPixel(2, 2);

        assertEquals(Palette.LIGHT.shade(1), colour(picture.image(), first.getX(), first.getY()));
        assertEquals(Palette.LIGHT.shade(0), colour(picture.image(), last.getX(), last.getY()));
        assertEquals(
                Optional.of("Value: 1e-5\nStep: 2\nState: 2"),
                picture.viewport().tooltipAt(last.getX(), last.getY()));
    }

    @Test
    void aSquarePlotHasRoundCircles() {
        var plot = new Plot("", Axis.linear("x"), Axis.linear("y"), DECAY.series(), Optional.empty(), true);
        Viewport viewport = Picture.draw(plot, Palette.LIGHT, null, 700, 250, 1).viewport();
        Point2D origin = viewport.toPixel(0, 0);

        assertClose(origin.distance(viewport.toPixel(1, 0)), origin.distance(viewport.toPixel(0, 1)), 0.01);
    }

    @Property(seed = "8", tries = 60)
    void drawsAnyNumbersAtAnySize(@ForAll long seed) {
        var random = new Random(seed);
        double[] odd = {
            0, -1, 1, 1, Double.NaN, Double.POSITIVE_INFINITY, 1e308, -1e279, 1e-310, Double.MIN_VALUE, 1e-17
        };
        int count = random.nextInt(4);
        Supplier<double[]> values = () ->
                random.ints(count, 0, odd.length).mapToDouble(at -> odd[at]).toArray();
        Supplier<Axis> axis = () -> new Axis(
                "axis",
                Axis.Scale.values()[random.nextInt(3)],
                random.nextBoolean() ? List.of() : List.of("one", "a name that is too long to stand level"));
        Style style = Style.values()[random.nextInt(Style.values().length)];
        Plot plot = Plot.of(
                "", axis.get(), axis.get(), List.of(Series.of("s", style, Role.OTHER, values.get(), values.get())));

        Viewport viewport = Picture.draw(plot, Palette.DARK, null, 1 + random.nextInt(300), 1 + random.nextInt(300), 1)
                .viewport();

        Window window = viewport.zoomedTo(new Rectangle2D.Double(0, 0, 0, 0));
        assertTrue(window.left() < window.right() && window.bottom() < window.top(), window.toString());
        assertTrue(Double.isFinite(window.right() - window.left()) && Double.isFinite(window.top() - window.bottom()));
    }

    private static boolean holds(Picture picture, Role role) {
        BufferedImage image = picture.image();
        Rectangle2D area = picture.viewport().area();
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), (int) area.getMaxY(), null, 0, image.getWidth()))
                .anyMatch(rgb -> (rgb & 0xffffff) == Palette.LIGHT.colour(role, 0));
    }

    private static int colour(BufferedImage image, double x, double y) {
        return image.getRGB((int) x, (int) y) & 0xffffff;
    }
}

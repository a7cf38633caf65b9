package org.perimor.report.plot;

import java.awt.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException;
import org.w3c.dom.Element;

/** Writes a plot as SVG, PNG or CSV. */
public final class PlotExport {
    /** The endings of the files that can be written. */
    public static final List<String> ENDINGS = List.of("svg", "png", "csv");

    private static final int WIDTH = 800;
    private static final int HEIGHT = 500;

    /** Each tile of a grid is an element of the SVG, so they are coarser than on the screen. */
    private static final double SVG_TILE_PIXELS = 6;

    private PlotExport() {}

    /** Writes a file whole or not at all, in the format of its ending. */
    public static void write(Plot plot, @Nullable Window zoom, Path file) {
        byte[] content = bytes(plot, zoom, String.valueOf(file.getFileName()));
        Path partial = file.resolveSibling("." + file.getFileName() + "." + System.nanoTime() + ".part");
        try {
            try {
                Files.write(partial, content);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new RefusalException(
                            RefusalException.Kind.FILE,
                            "%s cannot be written. Check that its folder exists and that you may write there.",
                            file)
                    .causedBy(e);
        }
    }

    /** Returns the content of a file of that name. A table holds all the data, whatever the zoom. */
    public static byte[] bytes(Plot plot, @Nullable Window zoom, String fileName) {
        return switch (fileName.substring(fileName.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "svg" -> svg(plot, zoom, WIDTH, HEIGHT, "plot").getBytes(StandardCharsets.UTF_8);
            case "png" -> png(plot, zoom);
            case "csv" -> csv(plot).getBytes(StandardCharsets.UTF_8);
            default ->
                throw new RefusalException(
                        RefusalException.Kind.ARGUMENT,
                        "%s: a plot cannot be written in this format. End the name in .svg, .png or .csv.",
                        fileName);
        };
    }

    /**
     * Returns an {@code svg} element, which is a file of its own and can also stand in a page.
     *
     * @param id starts the ids of its parts, and must differ between the plots of one page
     */
    public static String svg(Plot plot, @Nullable Window zoom, int width, int height, String id) {
        try {
            var context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
            context.setComment(null);
            context.setPrecision(2);
            context.setIDGenerator(new SVGIDGenerator() {
                @Override
                public String generateID(String prefix) {
                    return id + "-" + super.generateID(prefix);
                }
            });
            var graphics = new SVGGraphics2D(context, false);
            graphics.setSVGCanvasSize(new Dimension(width, height));
            new PlotRenderer(plot, Palette.LIGHT, SVG_TILE_PIXELS).draw(graphics, zoom, width, height);
            Element root = graphics.getRoot();
            root.setAttribute("viewBox", "0 0 " + width + " " + height);
            root.setAttribute("role", "img");
            root.setAttribute("xmlns", root.getNamespaceURI());
            return Markup.of(root);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("Java's own XML parser is missing", e);
        }
    }

    private static byte[] png(Plot plot, @Nullable Window zoom) {
        var bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(
                    Picture.draw(plot, Palette.LIGHT, zoom, WIDTH, HEIGHT, 2).image(), "png", bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Returns one line for each point and each cell, with every digit. */
    public static String csv(Plot plot) {
        var table = new StringBuilder(
                "Series," + quoted(plot.x().label()) + "," + quoted(plot.y().label()));
        plot.grid().ifPresent(grid -> table.append(',').append(quoted(grid.label())));
        table.append('\n');
        plot.grid().ifPresent(grid -> appendCells(grid, table));
        String end = plot.grid().isPresent() ? ",\n" : "\n";
        for (Series series : plot.series()) {
            int points = series.name().isEmpty() ? 0 : series.isLevel() || series.isUpright() ? 1 : series.size();
            for (int point = 0; point < points; point++) {
                String x = series.isLevel() ? "" : number(series.x()[point]);
                String y = series.isUpright() ? "" : number(series.y()[point]);
                table.append(String.join(",", quoted(series.name()), x, y)).append(end);
            }
        }
        return table.toString();
    }

    private static void appendCells(Grid grid, StringBuilder table) {
        for (int column = 0; column < grid.columns(); column++) {
            for (int row = 0; row < grid.rows(); row++) {
                double value = grid.at(column, row);
                if (!Double.isNaN(value)) {
                    table.append(quoted(grid.label()) + "," + column + "," + (row + 1) + "," + value + "\n");
                }
            }
        }
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value).replaceFirst("\\.0$", "");
    }

    /** Quotes a name where CSV needs it, and keeps a spreadsheet from taking it for a formula. */
    private static String quoted(String name) {
        String text = name.matches("(?s)[=+@-].*") ? "'" + name : name;
        return text.matches("[^,\"\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}

package org.perimor.report.internal;

import static org.perimor.report.plot.Markup.escaped;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.PlotExport;

/** An HTML page that is written from top to bottom. All that it is given is text, so no name can become markup. */
public final class Page {
    private static final int PLOT_WIDTH = 560;
    private static final int PLOT_HEIGHT = 370;

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private int plots;

    /** A headline figure, with what it is above it and a remark below. */
    record Card(String label, String value, String remark) {}

    /** A plot with its caption. */
    record Illustration(Plot plot, String caption) {}

    public Page(String title) {
        this.title = title;
    }

    public void heading(String text) {
        element("h2", text);
    }

    public void code(String text) {
        element("pre", text);
    }

    void paragraph(String text) {
        element("p", text);
    }

    void cards(List<Card> cards) {
        within(
                "div class=\"cards\"",
                () -> cards.forEach(card -> within("div", () -> {
                    element("span", card.label());
                    element("strong", card.value());
                    element("span", card.remark());
                })));
    }

    void list(String style, List<String> items) {
        within("ul class=\"" + style + "\"", () -> items.forEach(item -> element("li", item)));
    }

    /** Adds a table whose rows start with their names. There may be no headers. */
    void table(List<String> headers, List<List<String>> rows) {
        within("table", () -> {
            if (!headers.isEmpty()) {
                within("thead", () -> within("tr", () -> headers.forEach(header -> element("th", header))));
            }
            within(
                    "tbody",
                    () -> rows.forEach(row -> within("tr", () -> {
                        element("th scope=\"row\"", row.get(0));
                        row.stream().skip(1).forEach(cell -> element("td", cell));
                    })));
        });
    }

    void illustrations(List<Illustration> illustrations) {
        within(
                "div class=\"plots\"",
                () -> illustrations.forEach(illustration -> within("figure", () -> {
                    body.append(PlotExport.svg(illustration.plot(), null, PLOT_WIDTH, PLOT_HEIGHT, "plot" + ++plots));
                    element("figcaption", illustration.caption());
                })));
    }

    public String html() {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8"/>
                <meta name="viewport" content="width=device-width, initial-scale=1"/>
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
                <title>%s</title>
                <style>
                %s</style>
                </head>
                <body>
                <h1>%1$s</h1>
                %s<footer>Made by Perimor. Steps count from 0.</footer>
                </body>
                </html>
                """.formatted(escaped(title), styleSheet(), body);
    }

    private void element(String tag, String text) {
        within(tag, () -> body.append(escaped(text)));
    }

    private void within(String tagAndAttributes, Runnable content) {
        body.append('<').append(tagAndAttributes).append('>');
        content.run();
        body.append("</").append(tagAndAttributes.replaceFirst(" .*", "")).append(">\n");
    }

    private static String styleSheet() {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

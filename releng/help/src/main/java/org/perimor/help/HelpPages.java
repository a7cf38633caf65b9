package org.perimor.help;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.text.TextContentRenderer;

/** Turns a folder of Markdown pages into HTML pages with a table of contents, and copies their pictures. */
public final class HelpPages {
    private static final List<Extension> EXTENSIONS =
            List.of(TablesExtension.create(), HeadingAnchorExtension.create());

    /** These pages open the table of contents. The others follow by name. */
    private static final List<String> FIRST = List.of("workbench", "diagrams", "methods", "formats", "cli");

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head><meta charset="utf-8"><title>%s</title><link rel="stylesheet" href="help.css"></head>
            <body>
            %s</body>
            </html>
            """;

    private HelpPages() {}

    /** Takes the folder of the pages and the folder to write to. */
    public static void main(String[] arguments) throws IOException {
        Path docs = Path.of(arguments[0]);
        Path help = Files.createDirectories(Path.of(arguments[1]));
        var contents = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<toc label=\"Perimor\">\n");
        for (Path file : filesIn(docs)) {
            String name = docs.relativize(file).toString().replace('\\', '/');
            Files.createDirectories(help.resolve(name).getParent());
            if (name.endsWith(".md")) {
                String page = name.replaceFirst("md$", "html");
                String title = convert(file, help.resolve(page));
                contents.append("  <topic label=\"%s\" href=\"help/%s\"/>\n".formatted(title, page));
            } else {
                Files.copy(file, help.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        Files.writeString(help.resolve("toc.xml"), contents + "</toc>\n");
        try (InputStream style = Objects.requireNonNull(HelpPages.class.getResourceAsStream("help.css"))) {
            Files.copy(style, help.resolve("help.css"), StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private static List<Path> filesIn(Path docs) throws IOException {
        try (Stream<Path> files = Files.walk(docs)) {
            return files.filter(Files::isRegularFile)
                    .sorted(Comparator.comparingInt(HelpPages::rank).thenComparing(Comparator.naturalOrder()))
                    .toList();
        }
    }

    private static int rank(Path file) {
        int rank = FIRST.indexOf(file.getFileName().toString().replaceFirst("\\.md$", ""));
        return rank < 0 ? FIRST.size() : rank;
    }

    /** Writes one page, and returns its first heading, escaped for XML. */
    private static String convert(Path markdown, Path html) throws IOException {
        Node page = Parser.builder().extensions(EXTENSIONS).build().parse(Files.readString(markdown));
        page.accept(new AbstractVisitor() {
            @Override
            public void visit(Link link) {
                link.setDestination(link.getDestination().replaceFirst("^([\\w-]+)\\.md", "$1.html"));
            }
        });
        String title = TextContentRenderer.builder()
                .build()
                .render(page.getFirstChild())
                .strip()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace("\"", "&quot;");
        String body = HtmlRenderer.builder().extensions(EXTENSIONS).build().render(page);
        Files.writeString(html, PAGE.formatted(title, body));
        return title;
    }
}

package org.perimor.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.example.Examples;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class HtmlReportTest {
    @ParameterizedTest
    @CsvSource({
        "rotor:4, balanced, Lifted frequency response",
        "multirate-loop, balancing-free, Multipliers",
        "drive-train:4, balanced, Poles",
        "four-mass, balanced, Terms of the upper bound",
        "launcher:20, balanced, finite horizon",
        "lifting, lifted, Lifted at step",
        "switched-circuit, balanced, Causal states"
    })
    void reportsOnEveryKindOfModel(String example, String method, String words) throws Exception {
        Reduction reduction = reduce(Examples.build(example), method, Options.NONE);

        Document page = parse(HtmlReport.render(reduction, example, List.of(), Progress.NONE));

        String text = page.getDocumentElement().getTextContent();
        assertTrue(page.getElementsByTagName("svg").getLength() >= 4);
        assertTrue(text.contains(words) && !text.contains("not shown"), text);
        assertEquals(reduction.error().orElseThrow(), card(page, 2), 1e-3 * card(page, 2));
        assertTrue(card(page, 1) <= reduction.bounds().lower()
                && card(page, 3) >= reduction.bounds().upper());
    }

    @Test
    void neverCallsAnEstimateABound() throws Exception {
        Reduction reduction = reduce(Examples.build("plate:6"), "low-rank", Options.NONE);

        String text = parse(HtmlReport.render(reduction, "plate", List.of(), Progress.NONE))
                .getDocumentElement()
                .getTextContent();

        assertTrue(text.contains("Upper estimate") && text.contains("Convergence"));
        assertFalse(
                Pattern.compile("(?i)(upper|lower|error) bound|measured error")
                        .matcher(text)
                        .find(),
                text);
    }

    @Test
    void namesStayTextAndThePageStandsAlone() throws Exception {
        String name = "</svg><b id='x'>\"&%s";
        var signal = new Signal(name, name);
        Model model = Examples.build("drive-train:3").toBuilder()
                .names(new Names(List.of(signal), List.of(signal, signal), List.of()))
                .addHistory(name)
                .build();

        String html = HtmlReport.render(
                reduce(model, "balanced", Options.NONE),
                name,
                List.of("perimor", "reduce", "it's <a>.mat"),
                Progress.NONE);

        Document page = parse(html);
        assertEquals(0, page.getElementsByTagName("b").getLength());
        assertEquals(
                "Reduction of " + name, page.getElementsByTagName("h1").item(0).getTextContent());
        assertEquals(
                "perimor reduce 'it'\\''s <a>.mat'",
                page.getElementsByTagName("pre").item(0).getTextContent());
        assertFalse(
                Pattern.compile("<script|src=|href=|url\\((?!#)").matcher(html).find());
    }

    @Test
    void measuresNothingIfTheReductionDidNot() throws Exception {
        Reduction reduction =
                reduce(Examples.build("drive-train:3"), "balanced", Options.NONE.with(Reducer.NO_VERIFY, true));

        String html = HtmlReport.render(reduction, "drive", List.of(), Progress.NONE);

        assertTrue(html.contains("not measured") && !html.contains("Measured error"));
        assertTrue(parse(html).getElementsByTagName("svg").getLength() >= 3);
    }

    private static Reduction reduce(Model model, String id, Options options) {
        ReductionMethod method = Reducer.methods().stream()
                .filter(candidate -> candidate.id().equals(id))
                .findFirst()
                .orElseThrow();
        return Reducer.analyse(model, method, options, Progress.NONE).reduce(Target.order(2));
    }

    private static double card(Document page, int number) {
        return Double.parseDouble(
                page.getElementsByTagName("strong").item(number).getTextContent());
    }

    private static Document parse(String html) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(html)));
    }
}

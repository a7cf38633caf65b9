package org.perimor.report;

import java.util.List;
import java.util.stream.Collectors;
import org.perimor.core.Progress;
import org.perimor.core.reduction.Reduction;
import org.perimor.report.internal.Page;
import org.perimor.report.internal.ReportFacts;
import org.perimor.report.internal.ReportPlots;

/** Describes a reduction in one HTML page that needs no other file, no script and no network. */
public final class HtmlReport {
    private HtmlReport() {}

    /**
     * Returns the page, which is to be stored in UTF-8. It has the figures, the warnings, the method and the plots.
     * For those it computes responses, and measures the error at a few more orders unless the reduction's own error was
     * not measured. It needs no display.
     *
     * @param modelName what to call the original model; like all names, it is shown as text and never read as markup
     * @param command the words of the command line that repeats the reduction, from the program's name on, or none
     */
    public static String render(Reduction reduction, String modelName, List<String> command, Progress progress) {
        var page = new Page("Reduction of " + modelName);
        var facts = new ReportFacts(reduction, page);
        facts.summary();
        facts.warnings();
        List<Reduction.OutputError> outputs = facts.measureOutputs(progress);
        new ReportPlots(reduction, page, progress).all(outputs);
        facts.method();
        facts.outputs(outputs);
        facts.notices();
        if (!command.isEmpty()) {
            page.heading("To repeat this");
            page.code(command.stream().map(HtmlReport::shellWord).collect(Collectors.joining(" ")));
        }
        return page.html();
    }

    private static String shellWord(String word) {
        return word.matches("[\\w./:,=+%@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}

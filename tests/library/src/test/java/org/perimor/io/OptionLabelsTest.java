package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.reduction.Reducer;

class OptionLabelsTest {
    private static final Pattern LITERAL = Pattern.compile("\"((?:[^\"\\\\\\n]++|\\\\.)*+)\"");
    private static final Pattern REFERENCE = Pattern.compile("--[a-z]");

    private final OptionLabels labels =
            OptionLabels.of(Reducer.methods(), ModelFiles.installed().formats());

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    Try --scale-channels.            | Try "Scale the channels".
                    Give --error or --order.         | Give "Measured error" or "Order".
                    Give --scheme euler, or --step.  | Give "Scheme: euler", or "Time step".
                    --step-axis first is $1 (--at)   | "Step axis: first" is $1 ("First step")
                    Use --method balanced.           | Use "Method: Balanced truncation".
                    a--step.mat has '--step' or --x. | a--step.mat has '--step' or --x.
                    """)
    void referencesBecomeLabels(String message, String shown) {
        assertEquals(shown, labels.rewrite(message));
    }

    /** A new option that fails here belongs in one of the lists that {@link OptionLabels#of} reads. */
    @Test
    void everyReferenceInAMessageHasALabel() throws IOException {
        var messages = new ArrayList<String>();
        for (String bundle : List.of("core", "io", "report")) {
            try (Stream<Path> files = Files.walk(Path.of("../../bundles", bundle, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    LITERAL.matcher(Files.readString(file).replaceAll("\"\\s+\\+ \"", ""))
                            .results()
                            .map(literal -> literal.group(1))
                            .filter(REFERENCE.asPredicate())
                            .forEach(messages::add);
                }
            }
        }
        assertTrue(messages.size() > 20, "The sources were not found.");
        assertEquals(
                List.of(),
                messages.stream()
                        .map(labels::rewrite)
                        .filter(REFERENCE.asPredicate())
                        .toList());
    }
}

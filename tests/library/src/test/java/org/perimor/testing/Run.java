package org.perimor.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.perimor.cli.internal.Main;

/** A run of the command line in this process. */
public record Run(int status, String out, String err) {
    /** Runs a line in which {@code @name} is a file in the folder. */
    public static Run of(String line, Path folder) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = new Main(new PrintWriter(out), new PrintWriter(err), false)
                .run(words(line, folder).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    /** Splits a line in which {@code @name} is a file in the folder. */
    public static List<String> words(String line, Path folder) {
        return Stream.of(line.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toList();
    }

    /** Returns the one object that a successful run has printed. */
    public JsonNode json() throws IOException {
        assertEquals(0, status, err);
        return new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(out);
    }
}

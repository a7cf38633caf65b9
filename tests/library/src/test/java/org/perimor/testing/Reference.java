package org.perimor.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.StreamSupport;

/** The reference cases and public data in the folder that {@code perimor.reference} names. Tests skip without it. */
public final class Reference {
    private Reference() {}

    /** Returns a file such as {@code cases/lifting.mat}. */
    public static Path path(String name) {
        String folder = System.getProperty("perimor.reference", "");
        assumeTrue(!folder.isBlank(), "they need the reference data, in ../shared or by -Dperimor.reference=FOLDER");
        return Path.of(folder, name);
    }

    /** Returns the entry of a case in expected.json. */
    public static JsonNode expected(String name) {
        try {
            return new ObjectMapper()
                    .readTree(path("cases/expected.json").toFile())
                    .required(name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static double[] doubles(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false)
                .mapToDouble(JsonNode::asDouble)
                .toArray();
    }

    public static int[] integers(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false)
                .mapToInt(JsonNode::asInt)
                .toArray();
    }
}

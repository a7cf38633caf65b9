package org.perimor.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.perimor.core.Progress;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.text.TextFile;

/** Walks through JSON without building a tree, and refuses a value of the wrong kind by its line and key. */
final class JsonCursor implements AutoCloseable {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.MOST_NESTING)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();

    private final JsonParser parser;
    private final Progress progress;

    /** Reads the value at the cursor. */
    @FunctionalInterface
    interface Item<T> {
        T read() throws IOException;
    }

    JsonCursor(Path path, Progress progress) throws IOException {
        this.progress = progress;
        parser = FACTORY.createParser(TextFile.reader(path));
    }

    /** Moves to the object that the file is. */
    void start() throws IOException {
        parser.nextToken();
        enterObject();
    }

    void requireEnd() throws IOException {
        require(parser.nextToken() == null, "the end of the file");
    }

    void enterObject() {
        require(parser.currentToken() == JsonToken.START_OBJECT, "an object in braces");
    }

    /** Moves to the value of the object's next key, and returns whether there is one. */
    boolean nextKey() throws IOException {
        return parser.nextFieldName() != null && parser.nextToken() != null;
    }

    String key() throws IOException {
        return parser.currentName();
    }

    void skip() throws IOException {
        parser.skipChildren();
    }

    <T> List<T> list(Item<T> item) throws IOException {
        require(parser.currentToken() == JsonToken.START_ARRAY, "a list in brackets");
        var items = new ArrayList<T>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            progress.checkCancelled();
            items.add(item.read());
        }
        return items;
    }

    double[] numbers() throws IOException {
        require(parser.currentToken() == JsonToken.START_ARRAY, "a list of numbers");
        DoubleStream.Builder numbers = DoubleStream.builder();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            numbers.add(number());
        }
        return numbers.build().toArray();
    }

    double number() throws IOException {
        require(parser.currentToken().isNumeric(), "a number");
        return parser.getDoubleValue();
    }

    int count() throws IOException {
        double number = number();
        require(number >= 0 && number == (int) number, "a whole number from 0 on");
        return (int) number;
    }

    String text() throws IOException {
        require(parser.currentToken() == JsonToken.VALUE_STRING, "text in quotes");
        return parser.getText();
    }

    void require(boolean holds, String expected) {
        if (!holds) {
            throw FileFaults.badFile(
                    "In line %d, at '%s', there should be %s. Correct it, or save the model again.",
                    parser.currentTokenLocation().getLineNr(),
                    FileFaults.excerpt(
                            parser.getParsingContext().pathAsPointer().toString()),
                    expected);
        }
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}

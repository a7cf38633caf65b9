package org.perimor.io.diagram;

import static org.perimor.io.internal.json.JsonObject.list;
import static org.perimor.io.internal.json.JsonObject.member;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.io.internal.json.JsonObject;

/** The text of a diagram's file: JSON with one line for each block and each wire, so that changes compare well. */
public final class DiagramText {
    /** The ending of a diagram's file name. */
    public static final String ENDING = "pdiagram";

    /** No diagram's file is longer. */
    public static final int MOST_BYTES = 16 << 20;

    static final String FORMAT = "perimor-diagram";

    private static final int VERSION = 2;

    private DiagramText() {}

    /** Returns the diagram of {@code example:multirate-loop}. */
    public static Diagram example() {
        try (InputStream in = DiagramText.class.getResourceAsStream("multirate-loop." + ENDING)) {
            return read(Objects.requireNonNull(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String write(Diagram diagram) {
        // The oldest version that holds the diagram, so that older releases read it.
        int version = diagram.blocks().stream()
                .mapToInt(block -> block.kind().version())
                .max()
                .orElse(1);
        var members = new ArrayList<>(List.of(member("format", FORMAT), "\"version\": " + version));
        diagram.stepTime().ifPresent(seconds -> members.add("\"stepTime\": " + seconds));
        members.add(
                list("blocks", diagram.blocks().stream().map(DiagramText::line).toList()));
        members.add(
                list("wires", diagram.wires().stream().map(DiagramText::line).toList()));
        return "{\n  " + String.join(",\n  ", members) + "\n}\n";
    }

    /** Reads a diagram, or refuses the text. A key that is not known is refused too, since it may be a misspelt one. */
    public static Diagram read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new RefusalException(Kind.LIMIT, "A diagram has at most 16 MB. Keep large matrices in model files.");
        }
        return diagram(JsonObject.parse(bytes, "diagram"));
    }

    private static Diagram diagram(JsonObject root) {
        root.requireVersion(FORMAT, "diagram", VERSION);
        OptionalDouble stepTime = root.number("stepTime");
        List<DiagramBlock> blocks = root.each("blocks", "Block", DiagramText::block);
        List<Wire> wires = root.each("wires", "Wire", DiagramText::wire);
        root.requireNoMore();
        return new Diagram(stepTime, blocks, wires);
    }

    private static DiagramBlock block(JsonObject fields) {
        String name = fields.text("name");
        String id = fields.text("kind");
        BlockKind kind = Arrays.stream(BlockKind.values())
                .filter(candidate -> candidate.id().equals(id))
                .findFirst()
                .orElseThrow(() -> JsonObject.refusal(
                        "Block '%s' is of the kind '%s'. Give one of %s.",
                        name,
                        id,
                        Arrays.stream(BlockKind.values()).map(BlockKind::id).collect(Collectors.joining(", "))));
        var settings = new EnumMap<Setting, String>(Setting.class);
        kind.settings().forEach(setting -> settings.put(setting, fields.text(setting.key(), setting.fallback())));
        int x = fields.whole("x", 0);
        int y = fields.whole("y", 0);
        try {
            return new DiagramBlock(name, kind, x, y, fields.text("flipped", "").equals("true"), settings);
        } catch (RefusalException e) {
            throw e.in("Block '" + name + "'");
        }
    }

    private static Wire wire(JsonObject fields) {
        return new Wire(fields.text("from"), fields.whole("fromPort", 0), fields.text("to"), fields.whole("toPort", 0));
    }

    private static String line(DiagramBlock block) {
        var line = new StringJoiner(", ", "{", "}");
        line.add(member("name", block.name())).add(member("kind", block.kind().id()));
        line.add("\"x\": " + block.x()).add("\"y\": " + block.y());
        if (block.isFlipped()) {
            line.add("\"flipped\": true");
        }
        block.settings().forEach((setting, text) -> {
            if (!text.isEmpty()) {
                line.add(member(setting.key(), text));
            }
        });
        return line.toString();
    }

    private static String line(Wire wire) {
        return "{" + member("from", wire.from()) + ", \"fromPort\": " + wire.fromPort() + ", " + member("to", wire.to())
                + ", \"toPort\": " + wire.toPort() + "}";
    }
}

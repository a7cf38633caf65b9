package org.perimor.io.diagram;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.TypedNumbers;

/**
 * One block of a {@link Diagram}.
 *
 * @param x where its middle lies, in pixels to the right
 * @param y where its middle lies, in pixels down
 * @param isFlipped true if signals pass through it from right to left
 * @param settings as they were typed; one that is missing takes its default
 */
public record DiagramBlock(
        String name, BlockKind kind, int x, int y, boolean isFlipped, Map<Setting, String> settings) {
    /** No block lies farther from the origin. */
    public static final int FARTHEST = 100_000;

    public DiagramBlock {
        if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
            throw new RefusalException(Kind.ARGUMENT, "A block needs a name, on one line.");
        }
        x = Math.max(-FARTHEST, Math.min(FARTHEST, x));
        y = Math.max(-FARTHEST, Math.min(FARTHEST, y));
        var complete = new EnumMap<Setting, String>(Setting.class);
        for (Setting setting : kind.settings()) {
            String text = settings.getOrDefault(setting, setting.fallback()).strip();
            setting.require(text);
            complete.put(setting, text);
        }
        settings = Collections.unmodifiableMap(complete);
    }

    public static DiagramBlock of(String name, BlockKind kind, int x, int y) {
        return new DiagramBlock(name, kind, x, y, false, Map.of());
    }

    /** Returns a setting, which is empty if this kind of block does not have it. */
    public String get(Setting setting) {
        return settings.getOrDefault(setting, "");
    }

    /** Returns this block with another setting. A reduced model does not outlive the one that it stood in for. */
    public DiagramBlock with(Setting setting, String text) {
        var changed = new HashMap<>(settings);
        changed.put(setting, text);
        if ((setting == Setting.SOURCE || setting == Setting.OPTIONS)
                && !text.strip().equals(get(setting))) {
            changed.remove(Setting.REDUCED);
        }
        return new DiagramBlock(name, kind, x, y, isFlipped, changed);
    }

    public DiagramBlock named(String other) {
        return new DiagramBlock(other.strip(), kind, x, y, isFlipped, settings);
    }

    public DiagramBlock at(int otherX, int otherY) {
        return new DiagramBlock(name, kind, otherX, otherY, isFlipped, settings);
    }

    public DiagramBlock flipped(boolean value) {
        return new DiagramBlock(name, kind, x, y, value, settings);
    }

    public boolean isReduced() {
        return !get(Setting.REDUCED).isEmpty();
    }

    public int inputPorts() {
        return switch (kind) {
            case INPUT -> 0;
            case SUM -> get(Setting.SIGNS).length();
            default -> Math.max(1, numbers(Setting.INPUT_PORTS).size());
        };
    }

    public int outputPorts() {
        return kind == BlockKind.OUTPUT
                ? 0
                : Math.max(1, numbers(Setting.OUTPUT_PORTS).size());
    }

    /** Returns the whole numbers of a setting that holds such. */
    public List<Integer> numbers(Setting setting) {
        return Setting.words(get(setting)).stream().map(TypedNumbers::parseInt).toList();
    }
}

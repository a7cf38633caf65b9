package org.perimor.core.transform.internal.wiring;

import java.util.List;
import java.util.Locale;
import org.perimor.core.transform.Connection.Fault;

/** Words the faults of a wiring. */
@SuppressWarnings("AnnotateFormatMethod")
final class Faults {
    private Faults() {}

    static Fault of(List<Block> blocks, String format, Object... arguments) {
        return new Fault(
                blocks.stream().map(Block::name).distinct().toList(), String.format(Locale.ROOT, format, arguments));
    }

    /** Returns the names as in {@code 'a', 'b' and 'c'}. */
    static String names(List<Block> blocks) {
        List<String> names =
                blocks.stream().map(block -> "'" + block.name() + "'").toList();
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}

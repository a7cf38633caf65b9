package org.perimor.core.transform;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;

/** The names of stacked signals: {@code pitch} at step 3 becomes {@code pitch@3}, and back. */
final class LiftedNames {
    private static final Pattern STEP = Pattern.compile("@\\d+$");

    private LiftedNames() {}

    static Names stacked(Names names, int first, int period, List<Signal> states) {
        return new Names(stacked(names.inputs(), first, period), stacked(names.outputs(), first, period), states);
    }

    /** Returns the signals of each step of a period, from step {@code first} round to the one before it. */
    static List<Signal> stacked(List<Signal> signals, int first, int period) {
        return IntStream.range(first, first + period)
                .boxed()
                .flatMap(k -> signals.stream()
                        .map(signal -> signal.name().isEmpty()
                                ? signal
                                : new Signal(signal.name() + "@" + k % period, signal.unit())))
                .toList();
    }

    static Names unstacked(Names names, int[] inputs, int[] outputs) {
        return new Names(unstacked(names.inputs(), inputs), unstacked(names.outputs(), outputs), List.of());
    }

    /** Returns the names that all steps share, or none if they differ. */
    private static List<Signal> unstacked(List<Signal> signals, int[] counts) {
        List<Signal> plain = signals.stream()
                .map(signal -> new Signal(STEP.matcher(signal.name()).replaceFirst(""), signal.unit()))
                .toList();
        boolean isShared = !plain.isEmpty()
                && Arrays.stream(counts).allMatch(count -> count == counts[0])
                && IntStream.range(0, plain.size()).allMatch(at -> plain.get(at).equals(plain.get(at % counts[0])));
        return isShared ? plain.subList(0, counts[0]) : List.of();
    }
}

package org.perimor.io.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.Noted;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.RandomSystems;

/** A seeded diagram of every kind of block, wired at random, with loops. Its base step takes one second. */
final class RandomDiagram {
    final int width;
    final Map<String, Model> models = new HashMap<>();
    final Diagram diagram;
    private final RandomSystems random;

    RandomDiagram(long seed) {
        random = new RandomSystems(seed);
        width = random.between(1, 3);
        var kinds = new ArrayList<>(List.of(BlockKind.INPUT, BlockKind.SUM, BlockKind.MODEL, BlockKind.OUTPUT));
        List<BlockKind> simulated = Arrays.stream(BlockKind.values())
                .filter(kind -> !kind.isTransferFunction())
                .toList();
        Arrays.stream(random.sizes(random.between(2, 6), 0, simulated.size() - 1))
                .forEach(kind -> kinds.add(random.between(0, kinds.size()), simulated.get(kind)));
        Diagram drawn = Diagram.EMPTY.withStepTime(OptionalDouble.of(1));
        for (BlockKind kind : kinds) {
            String name = drawn.freeName(kind.id() + " \"ü\\");
            drawn = drawn.with(configured(DiagramBlock.of(name, kind, random.between(-50, 500), 20)));
        }
        List<DiagramBlock> sources =
                drawn.blocks().stream().filter(block -> block.outputPorts() > 0).toList();
        DiagramBlock previous = sources.stream()
                .filter(block -> block.inputPorts() == 0)
                .findFirst()
                .orElseThrow();
        for (DiagramBlock block : drawn.blocks()) {
            for (int port = 0; port < block.inputPorts(); port++) {
                // A loop that no input and no model reaches would have signals of no stated size.
                boolean isChained = port == 0 && (block.kind() != BlockKind.MODEL || random.between(0, 2) > 0);
                DiagramBlock from = isChained ? previous : sources.get(random.between(0, sources.size() - 1));
                drawn = drawn.with(new Wire(from.name(), 0, block.name(), port));
            }
            previous = block.outputPorts() > 0 ? block : previous;
        }
        diagram = drawn;
    }

    DiagramModel evaluated() {
        return new DiagramModel(diagram, reference -> new Noted<>(models.get(reference.source()), List.of()));
    }

    Matrix input(int channels) {
        return random.matrix(channels, 1);
    }

    private DiagramBlock configured(DiagramBlock block) {
        int period = random.between(1, 4);
        return switch (block.kind()) {
            case MODEL -> {
                models.put(block.name(), model());
                yield block.with(Setting.SOURCE, block.name());
            }
            case GAIN -> block.with(Setting.GAIN, gains(1));
            case PERIODIC_GAIN -> block.with(Setting.GAINS, gains(period));
            case SUM ->
                block.with(Setting.SIGNS, List.of("+-", "-", "++-", "-+").get(period - 1));
            case DELAY -> block.with(Setting.STEPS, "" + period).flipped(true);
            case SAMPLER, HOLD ->
                block.with(Setting.PERIOD, "" + period).with(Setting.OFFSET, "" + random.between(0, period - 1));
            case INPUT -> block.with(Setting.CHANNELS, "" + width);
            case OUTPUT, TRANSFER_FUNCTION, PID -> block;
        };
    }

    private String gains(int count) {
        int size = random.between(0, 1) == 0 ? 1 : width;
        return Stream.generate(() -> joined(size, "; ", () -> joined(size, " ", () -> "" + random.between(-1.0, 1.0))))
                .limit(count)
                .collect(Collectors.joining("], [", "[", "]"));
    }

    private static String joined(int count, String separator, Supplier<String> item) {
        return Stream.generate(item).limit(count).collect(Collectors.joining(separator));
    }

    private Model model() {
        int transientSteps = random.between(0, 2);
        int period = transientSteps == 2 && random.between(0, 2) == 0 ? 0 : random.between(1, 3);
        int[] orders = random.sizes(transientSteps + period + 1, 0, 3);
        orders[transientSteps + period] = orders[transientSteps];
        List<Step> steps = IntStream.range(0, transientSteps + period)
                .mapToObj(k -> random.step(orders[k], orders[k + 1], width, width))
                .toList();
        int slowness = random.between(0, 3);
        return StoredModel.of(new Realization(steps, transientSteps, false)).toBuilder()
                .timing(slowness == 0 ? Timing.discrete() : Timing.discrete(slowness))
                .build();
    }
}

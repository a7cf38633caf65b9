package org.perimor.io.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;

/** Runs the blocks of a diagram one step at a time, as the manual describes them. Every signal has the same width. */
final class BlockSimulator {
    private final Diagram diagram;
    private final Map<String, Model> models;
    private final int width;
    private final Map<String, Matrix> states = new HashMap<>();
    private final Map<String, Matrix> held = new HashMap<>();
    private final List<Matrix> history = new ArrayList<>();

    /** The base step of the diagram takes one second. */
    BlockSimulator(Diagram diagram, Map<String, Model> models, int width) {
        this.diagram = diagram;
        this.models = models;
        this.width = width;
        models.forEach((name, model) -> states.put(name, Matrix.zeros(model.orders()[0], 1)));
    }

    /** Takes a step, and returns the outputs, or nothing if the signals are not determined. */
    Optional<Matrix> step(Matrix input) {
        int size = width * diagram.blocks().size();
        Matrix free = respond(Matrix.zeros(size, 1), input);
        Matrix passage = Matrix.beside(IntStream.range(0, size)
                .mapToObj(j -> respond(Matrix.identity(size).columnRange(j, j + 1), input)
                        .minus(free))
                .toList());
        DMatrixRMaj system = Matrix.identity(size).minus(passage).toEjml();
        if (Arrays.stream(SingularOps_DDRM.singularValues(system)).min().orElseThrow() < 1e-10) {
            return Optional.empty();
        }
        var solution = new DMatrixRMaj(size, 1);
        CommonOps_DDRM.solve(system, free.toEjml(), solution);
        Matrix signals = Matrix.copyOf(solution);
        diagram.blocks().forEach(block -> advance(block, signals));
        history.add(signals);
        return Optional.of(Matrix.above(ofKind(BlockKind.OUTPUT).stream()
                .map(block -> signalOf(block, signals))
                .toList()));
    }

    private Matrix respond(Matrix signals, Matrix input) {
        return Matrix.above(diagram.blocks().stream()
                .map(block -> output(block, signals, input))
                .toList());
    }

    private Matrix output(DiagramBlock block, Matrix signals, Matrix input) {
        int time = history.size();
        Matrix zero = Matrix.zeros(width, 1);
        if (block.kind() == BlockKind.INPUT) {
            int first = width * ofKind(BlockKind.INPUT).indexOf(block);
            return input.rowRange(first, first + width);
        }
        Matrix u = inputOf(block, 0, signals);
        return switch (block.kind()) {
            case INPUT, OUTPUT -> u;
            case TRANSFER_FUNCTION, PID -> throw new IllegalArgumentException("TransferBlocksTest has these");
            case GAIN, PERIODIC_GAIN -> {
                List<DMatrixRMaj> gains =
                        MatrixText.parse(block.get(block.kind().settings().get(0)));
                Matrix gain = Matrix.copyOf(gains.get(time % gains.size()));
                yield gain.rows() == 1 ? u.scaled(gain.get(0, 0)) : gain.times(u);
            }
            case SUM ->
                IntStream.range(0, block.inputPorts())
                        .mapToObj(port -> inputOf(block, port, signals)
                                .scaled(block.get(Setting.SIGNS).charAt(port) == '+' ? 1 : -1))
                        .reduce(zero, Matrix::plus);
            case DELAY -> {
                int then = time - block.numbers(Setting.STEPS).get(0);
                yield then < 0 ? zero : inputOf(block, 0, history.get(then));
            }
            case SAMPLER -> isDue(block) ? u : zero;
            case HOLD -> isDue(block) ? u : held.getOrDefault(block.name(), zero);
            case MODEL -> isDue(block) ? apply(block, Model::c, Model::d, u) : held.get(block.name());
        };
    }

    private void advance(DiagramBlock block, Matrix signals) {
        held.put(block.name(), signalOf(block, signals));
        if (block.kind() == BlockKind.MODEL && isDue(block)) {
            states.put(block.name(), apply(block, Model::a, Model::b, inputOf(block, 0, signals)));
        }
    }

    private Matrix apply(
            DiagramBlock block,
            BiFunction<Model, Integer, DMatrix> onState,
            BiFunction<Model, Integer, DMatrix> onInput,
            Matrix u) {
        Model model = models.get(block.name());
        int step = model.stepAt(history.size() / slowness(block));
        return Matrix.copyOf(onState.apply(model, step))
                .times(states.get(block.name()))
                .plus(Matrix.copyOf(onInput.apply(model, step)).times(u));
    }

    private boolean isDue(DiagramBlock block) {
        return block.kind() == BlockKind.MODEL
                ? history.size() % slowness(block) == 0
                : history.size() % block.numbers(Setting.PERIOD).get(0)
                        == block.numbers(Setting.OFFSET).get(0);
    }

    private int slowness(DiagramBlock block) {
        return (int) models.get(block.name()).timing().stepTime().orElse(1);
    }

    private Matrix inputOf(DiagramBlock block, int port, Matrix signals) {
        Wire wire = diagram.wires().stream()
                .filter(candidate -> candidate.to().equals(block.name()) && candidate.toPort() == port)
                .findFirst()
                .orElseThrow();
        return signalOf(diagram.block(wire.from()).orElseThrow(), signals);
    }

    private Matrix signalOf(DiagramBlock block, Matrix signals) {
        int first = width * diagram.blocks().indexOf(block);
        return signals.rowRange(first, first + width);
    }

    private List<DiagramBlock> ofKind(BlockKind kind) {
        return diagram.blocks().stream().filter(block -> block.kind() == kind).toList();
    }
}

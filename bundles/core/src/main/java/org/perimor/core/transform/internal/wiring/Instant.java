package org.perimor.core.transform.internal.wiring;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.model.internal.StoredStep;

/**
 * All blocks at one base step, side by side:
 *
 * <pre>    E x+ = A x + B u,    y = C x + D u,    u = S y + T r,    z = U y</pre>
 *
 * <p>{@code S}, {@code T} and {@code U} pick channels: they are the wires, the inputs and the outputs. With
 * {@code y = (I - D S)^-1 (C x + D T r)} this becomes one step from {@code r} to {@code z}.
 */
final class Instant {
    private final List<Block> blocks;
    private final List<StoredStep> steps;
    private final int[] copies;
    private final int[] inputsBefore;
    private final int[] outputsBefore;
    private final Matrix d;

    /** For each channel of {@code u}, the channel of {@code [y; r]} that it reads. */
    private final int[] sources;

    private final SignalFlow flow;

    Instant(List<Block> blocks, List<Netlist.Wire> wires, Widths widths, int time) {
        this.blocks = blocks;
        steps = blocks.stream().map(block -> block.at(time)).toList();
        copies = IntStream.range(0, blocks.size())
                .map(block -> widths.copies(block, time))
                .toArray();
        inputsBefore = offsets(step -> step.d().columns());
        outputsBefore = offsets(step -> step.d().rows());
        double signals = total(outputsBefore);
        Memory.require(signals * (4 * signals + total(inputsBefore)), "Solving for these signals", "");
        d = diagonal(StoredStep::d, outputsBefore, inputsBefore, false).build().dense();
        sources = new int[total(inputsBefore)];
        wires.forEach(this::route);
        int[] external = channels(Block.Role.INPUT, inputsBefore);
        for (int at = 0; at < external.length; at++) {
            sources[external[at]] = d.rows() + at;
        }
        flow = new SignalFlow(feedthroughFrom(0, d.rows()));
    }

    List<SignalFlow.Group> loops() {
        return flow.loops();
    }

    /** Returns the blocks that give these signals. */
    List<Block> blocksOf(int[] signals) {
        return IntStream.range(0, blocks.size())
                .filter(block -> Arrays.stream(signals)
                        .anyMatch(signal -> signal >= outputsBefore[block] && signal < outputsBefore[block + 1]))
                .mapToObj(blocks::get)
                .toList();
    }

    /** Returns the step of the whole. Its loops must be well posed. */
    StoredStep close(boolean isSparse, boolean isDescriptor) {
        int[] statesBefore = offsets(step -> step.a().columns());
        int[] equationsBefore = offsets(step -> step.a().rows());
        int order = total(statesBefore);
        int inputs = channels(Block.Role.INPUT, inputsBefore).length;
        Matrix b = diagonal(StoredStep::b, equationsBefore, inputsBefore, false)
                .build()
                .dense();
        Matrix c = diagonal(StoredStep::c, outputsBefore, statesBefore, false)
                .build()
                .dense();
        // Each row of these gives a channel in terms of [x; r].
        Matrix y = flow.solve(c.beside(feedthroughFrom(d.rows(), inputs)));
        Matrix u = rowsOf(y.above(Matrix.zeros(inputs, order).beside(Matrix.identity(inputs))), sources);
        Matrix z = rowsOf(y, channels(Block.Role.OUTPUT, outputsBefore));
        return new StoredStep(
                diagonal(StoredStep::a, equationsBefore, statesBefore, isSparse)
                        .addProduct(b, u.columnRange(0, order))
                        .build(),
                b.times(u.columnRange(order, order + inputs)),
                z.columnRange(0, order),
                z.columnRange(order, order + inputs),
                isDescriptor ? descriptor(equationsBefore, isSparse) : null);
    }

    private void route(Netlist.Wire wire) {
        List<Integer> ports = blocks.get(wire.to()).inputPorts();
        int from = outputsBefore[wire.from()]
                + copies[wire.from()] * Block.before(blocks.get(wire.from()).outputPorts(), wire.fromPort());
        int to = inputsBefore[wire.to()] + copies[wire.to()] * Block.before(ports, wire.toPort());
        int width = ports.isEmpty() ? steps.get(wire.to()).d().columns() : ports.get(wire.toPort());
        for (int channel = 0; channel < width * copies[wire.to()]; channel++) {
            sources[to + channel] = from + channel;
        }
    }

    /** Returns {@code count} columns of {@code D [S T]}. */
    private Matrix feedthroughFrom(int first, int count) {
        var sum = new BlockMatrix(d.rows(), count, false);
        for (int channel = 0; channel < sources.length; channel++) {
            if (sources[channel] >= first && sources[channel] < first + count) {
                sum.add(d.columnRange(channel, channel + 1), 0, sources[channel] - first);
            }
        }
        return sum.build().dense();
    }

    private Operator descriptor(int[] equationsBefore, boolean isSparse) {
        int[] nextBefore = offsets(Slowing::nextOrder);
        return diagonal(step -> descriptor(step), equationsBefore, nextBefore, isSparse)
                .build();
    }

    private static Operator descriptor(StoredStep step) {
        Operator e = step.e();
        int size = step.a().rows();
        return e != null
                ? e
                : new BlockMatrix(size, size, true).addIdentity(size, 0, 0).build();
    }

    private BlockMatrix diagonal(Function<StoredStep, Operator> part, int[] rows, int[] columns, boolean isSparse) {
        var whole = new BlockMatrix(total(rows), total(columns), isSparse);
        for (int block = 0; block < blocks.size(); block++) {
            whole.add(part.apply(steps.get(block)), rows[block], columns[block], copies[block]);
        }
        return whole;
    }

    private int[] channels(Block.Role role, int[] before) {
        return IntStream.range(0, blocks.size())
                .filter(block -> blocks.get(block).role() == role)
                .flatMap(block -> IntStream.range(before[block], before[block + 1]))
                .toArray();
    }

    /** Returns where each block's share of something starts, and at the end the total. */
    private int[] offsets(ToIntFunction<StoredStep> size) {
        var offsets = new int[blocks.size() + 1];
        for (int block = 0; block < blocks.size(); block++) {
            offsets[block + 1] = offsets[block] + copies[block] * size.applyAsInt(steps.get(block));
        }
        return offsets;
    }

    private static int total(int[] offsets) {
        return offsets[offsets.length - 1];
    }

    private static Matrix rowsOf(Matrix matrix, int[] rows) {
        return Matrix.of(rows.length, matrix.columns(), (i, j) -> matrix.get(rows[i], j));
    }
}

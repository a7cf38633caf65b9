package org.perimor.core.transform;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrix;
import org.perimor.core.Noted;
import org.perimor.core.Progress;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Timing;
import org.perimor.core.transform.internal.wiring.Block;
import org.perimor.core.transform.internal.wiring.Circuit;
import org.perimor.core.transform.internal.wiring.Netlist;

/**
 * Wires blocks together into one model. Name the blocks, wire them, and {@link #build}:
 *
 * <pre>{@code
 * Model loop = new Connection()
 *         .input("r").sum("e", "+-").model("controller", controller).model("plant", plant).output("y")
 *         .chain("r", "e", "controller", "plant", "y")
 *         .wire("plant", 0, "e", 1)
 *         .build(Progress.NONE)
 *         .value();
 * }</pre>
 *
 * <p>Every signal has a value at every <em>base step</em>. A model whose step takes {@code N} base steps reads its
 * input at every {@code N}th, from step 0 on, and holds its output in between. A model without a step time runs at the
 * base step. A continuous-time model is discretised at the base step with a zero-order hold, unless the connection
 * has only such models and gains, and so stays in continuous time.
 *
 * <p>The result has the longest transient and the least common period of its blocks, or their shortest finite horizon.
 * Its states, inputs and outputs are in the order in which their blocks were added. A block that has no size of its
 * own takes that of the signal that it is wired to, and treats each channel alike.
 */
public final class Connection {
    private final Netlist netlist = new Netlist();

    /**
     * A reason why the blocks make no model.
     *
     * @param blocks the names of the blocks at fault, or none if the fault lies with the whole
     */
    public record Fault(List<String> blocks, String message) {
        /** Copies the names. */
        public Fault {
            blocks = List.copyOf(blocks);
        }
    }

    /**
     * The size of a block within its connection.
     *
     * @param order the most states at any step, without those that hold the output of a slow model
     * @param period the base steps after which it repeats, or 0 for a finite horizon
     */
    public record BlockSize(int order, int period) {}

    /** What is known of a connection without building it: all its faults, and the sizes of its blocks by name. */
    public record Survey(List<Fault> faults, Map<String, BlockSize> sizes) {
        /** Copies the collections. */
        public Survey {
            faults = List.copyOf(faults);
            sizes = Map.copyOf(sizes);
        }
    }

    /** Starts without blocks. */
    public Connection() {}

    /** Returns the model whose input passes through {@code first}, and then through {@code second}. */
    public static Noted<Model> series(Model first, Model second, Progress progress) {
        return new Connection()
                .input("input")
                .model("first", first)
                .model("second", second)
                .output("output")
                .chain("input", "first", "second", "output")
                .buildNamed(first, second, progress);
    }

    /** Returns the model that gives one input to both, and adds their outputs. */
    public static Noted<Model> parallel(Model first, Model second, Progress progress) {
        return new Connection()
                .input("input")
                .model("first", first)
                .model("second", second)
                .sum("sum", "++")
                .output("output")
                .chain("input", "first", "sum", "output")
                .wire("input", 0, "second", 0)
                .wire("second", 0, "sum", 1)
                .buildNamed(first, first, progress);
    }

    /** Returns the loop of negative feedback, {@code y = forward (r - back y)}. */
    public static Noted<Model> feedback(Model forward, Model back, Progress progress) {
        return new Connection()
                .input("input")
                .sum("sum", "+-")
                .model("forward", forward)
                .model("back", back)
                .output("output")
                .chain("input", "sum", "forward", "output")
                .wire("forward", 0, "back", 0)
                .wire("back", 0, "sum", 1)
                .buildNamed(forward, forward, progress);
    }

    /** Sets the seconds of a base step. The default is the longest time that divides the step of every model. */
    public Connection stepTime(double seconds) {
        netlist.setBaseStep(Timing.discrete(seconds).stepTime());
        return this;
    }

    /** Adds an input of the whole. */
    public Connection input(String name) {
        return add(Block.input(name));
    }

    /** Adds an input of the whole with that many channels. */
    public Connection input(String name, int channels) {
        return add(Block.input(name, channels));
    }

    /** Adds an output of the whole. */
    public Connection output(String name) {
        return add(Block.output(name));
    }

    /** Adds a model with one port for all its inputs, and one for all its outputs. */
    public Connection model(String name, Model model) {
        return model(name, model, List.of(), List.of());
    }

    /** Adds a model whose channels are dealt out, in order, to ports of the given sizes. An empty list is one port. */
    public Connection model(String name, Model model, List<Integer> inputPorts, List<Integer> outputPorts) {
        return add(Block.model(name, model, inputPorts, outputPorts));
    }

    /**
     * Adds a gain that goes through the given matrices, one for each base step, and starts again. If they are all 1 by
     * 1, they scale a signal of any size.
     */
    public Connection gain(String name, List<? extends DMatrix> gains) {
        return add(Block.gain(name, gains.stream().map(Matrix::copyOf).toList()));
    }

    /** Adds a gain that scales a signal of any size, by one factor or by several in turn. */
    public Connection gain(String name, double... factors) {
        return add(Block.gain(
                name, Arrays.stream(factors).mapToObj(Matrix::diagonal).toList()));
    }

    /** Adds a sum with one input port for each sign, such as {@code "+-"}. */
    public Connection sum(String name, String signs) {
        return add(Block.sum(name, signs));
    }

    /** Adds a delay of that many base steps. */
    public Connection delay(String name, int steps) {
        return add(Block.delay(name, steps));
    }

    /** Adds a block that passes its input at base step {@code offset} of each period, and gives zero otherwise. */
    public Connection sampler(String name, int period, int offset) {
        return add(Block.sampler(name, period, offset));
    }

    /** Adds a block that passes its input at base step {@code offset} of each period, and keeps that value. */
    public Connection hold(String name, int period, int offset) {
        return add(Block.hold(name, period, offset));
    }

    /** Wires an output port to an input port. Ports count from 0. An output may feed any number of inputs. */
    public Connection wire(String from, int fromPort, String to, int toPort) {
        netlist.wire(from, fromPort, to, toPort);
        return this;
    }

    /** Wires the first output port of each block to the first input port of the next. */
    public Connection chain(String... names) {
        for (int at = 1; at < names.length; at++) {
            wire(names[at - 1], 0, names[at], 0);
        }
        return this;
    }

    /** Returns the faults of the wiring, and the sizes of the blocks. This is quicker than {@link #build}. */
    public Survey survey(Progress progress) {
        return new Circuit(netlist, new Work(progress)).survey();
    }

    /**
     * Returns the model from the inputs to the outputs. An algebraic loop is solved, with a notice.
     *
     * @throws org.perimor.core.RefusalException for the first fault, such as an algebraic loop that has no unique
     *     solution
     */
    public Noted<Model> build(Progress progress) {
        var work = new Work(progress);
        return work.result(new Circuit(netlist, work).model());
    }

    private Noted<Model> buildNamed(Model atInput, Model atOutput, Progress progress) {
        Noted<Model> built = build(progress);
        var names = new Names(atInput.names().inputs(), atOutput.names().outputs(), List.of());
        return new Noted<>(built.value().toBuilder().names(names).build(), built.notes());
    }

    private Connection add(Block block) {
        netlist.add(block);
        return this;
    }
}

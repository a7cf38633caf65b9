package org.perimor.core.transform.internal.wiring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Memory;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.Connection.BlockSize;
import org.perimor.core.transform.Connection.Fault;
import org.perimor.core.transform.Connection.Survey;

/** Checks a {@link Netlist} and closes it, one {@link Instant} after the other. */
public final class Circuit {
    /** A loop of this condition is singular, as far as the rounding of its gains lets one tell. */
    private static final double SINGULAR = 1e13;

    private static final double DELICATE = 1e8;
    private static final int MOST_NAMED = 12;

    private final Netlist netlist;
    private final Work work;
    private final Clock clock;
    private final Widths widths;
    private final List<Fault> faults = new ArrayList<>();
    private final Set<List<String>> seenLoops = new HashSet<>();
    private final Set<List<String>> delicateLoops = new HashSet<>();

    public Circuit(Netlist netlist, Work work) {
        this.netlist = netlist;
        this.work = work;
        clock = new Clock(netlist, work);
        widths = new Widths(clock.blocks(), netlist.wires(), clock.length());
        faults.addAll(netlist.looseEnds());
        faults.addAll(clock.faults());
        faults.addAll(widths.faults());
    }

    public Survey survey() {
        for (int time = 0; time < clock.length() && faults.isEmpty(); time++) {
            instant(time);
        }
        var sizes = new HashMap<String, BlockSize>();
        for (int number = 0; number < netlist.blocks().size(); number++) {
            Block block = netlist.blocks().get(number);
            int period = clock.blocks().get(number).model().period();
            sizes.put(block.name(), new BlockSize(block.order() * widths.copies(number, 0), period));
        }
        return new Survey(faults, sizes);
    }

    public Model model() {
        requireNoFault();
        boolean isSparse =
                clock.blocks().stream().anyMatch(block -> block.model().isSparse());
        boolean isDescriptor =
                clock.blocks().stream().anyMatch(block -> block.model().isDescriptor());
        Memory.require(
                (isDescriptor ? 2.0 : 1.0) * (clock.length() + 3) * entriesOfStep(isSparse),
                "The connected model of " + clock.length() + " steps",
                "Or reduce its blocks first.");
        var steps = new ArrayList<StoredStep>();
        for (int time = 0; time < clock.length(); time++) {
            Instant instant = instant(time);
            requireNoFault();
            steps.add(instant.close(isSparse, isDescriptor));
        }
        var names = new Names(signals(Block.Role.INPUT), signals(Block.Role.OUTPUT), List.of());
        List<Block> blocks = netlist.blocks();
        String history = "Connected "
                + (blocks.size() > MOST_NAMED ? blocks.size() + " blocks" : "the blocks " + Faults.names(blocks)) + ".";
        return new StoredModel(steps, clock.transientSteps(), clock.timing(), names, List.of(history));
    }

    private Instant instant(int time) {
        work.report("Connecting", (double) time / clock.length());
        var instant = new Instant(clock.blocks(), netlist.wires(), widths, time);
        instant.loops().forEach(loop -> judge(instant.blocksOf(loop.signals()), loop.condition(), time));
        return instant;
    }

    private void judge(List<Block> loop, double condition, int time) {
        List<String> key = loop.stream().map(Block::name).toList();
        if (condition >= SINGULAR) {
            Fault fault = Faults.of(
                    loop,
                    "The algebraic loop through %s has no unique solution at step %d. Change a gain, or put a delay"
                            + " into the loop.",
                    Faults.names(loop),
                    time);
            if (!faults.contains(fault)) {
                faults.add(fault);
            }
        } else if (condition >= DELICATE && delicateLoops.add(key)) {
            work.warn(
                    "The algebraic loop through %s is nearly singular at step %d, and about %.0f digits are lost.",
                    Faults.names(loop), time, Math.log10(condition));
        } else if (seenLoops.add(key)) {
            work.notice("The algebraic loop through %s was solved.", Faults.names(loop));
        }
    }

    private void requireNoFault() {
        if (!faults.isEmpty()) {
            throw new RefusalException(Kind.MODEL, "%s", faults.get(0).message());
        }
    }

    private double entriesOfStep(boolean isSparse) {
        double order = 0;
        double stored = 0;
        for (int number = 0; number < clock.blocks().size(); number++) {
            Block block = clock.blocks().get(number);
            double own = (double) block.order() * widths.copies(number, 0);
            order += own;
            stored += block.at(0).a() instanceof SparseMatrix sparse ? 2.0 * sparse.csc().nz_length : own * own;
        }
        return (isSparse ? stored : order * order) + 2 * order;
    }

    /** Names the outer channels after their blocks, unless their number changes from step to step. */
    private List<Signal> signals(Block.Role role) {
        var signals = new ArrayList<Signal>();
        for (int number : numbersOf(role)) {
            Block block = clock.blocks().get(number);
            int copies = widths.copies(number, 0);
            if (IntStream.range(0, clock.length()).anyMatch(time -> widths.copies(number, time) != copies)) {
                return List.of();
            }
            int width = copies * block.at(0).d().rows();
            for (int channel = 1; channel <= width; channel++) {
                signals.add(new Signal(width == 1 ? block.name() : block.name() + "(" + channel + ")", ""));
            }
        }
        return signals;
    }

    private int[] numbersOf(Block.Role role) {
        return IntStream.range(0, clock.blocks().size())
                .filter(number -> clock.blocks().get(number).role() == role)
                .toArray();
    }
}

package org.perimor.core.transform.internal.wiring;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.Connection.Fault;
import org.perimor.core.transform.Discretization;

/** Finds the base step of a connection, puts every block on it, and finds when they all repeat together. */
final class Clock {
    /** Step times that agree to this share are equal: files often hold them with few digits. */
    private static final double TOLERANCE = 1e-7;

    /** The base step is sought down to this fraction of the shortest step. */
    private static final int FINEST_DIVISION = 1000;

    private final Work work;
    private final List<Fault> faults = new ArrayList<>();
    private final List<Block> blocks;
    private final Timing timing;
    private int transientSteps;
    private int length = 1;

    Clock(Netlist netlist, Work work) {
        this.work = work;
        List<Block> timed =
                netlist.blocks().stream().filter(block -> !block.isTimeless()).toList();
        boolean staysContinuous = netlist.baseStep().isEmpty()
                && netlist.blocks().stream()
                        .anyMatch(block -> block.model().timing().isContinuous())
                && timed.stream().allMatch(block -> block.model().timing().equals(Timing.continuous()));
        if (staysContinuous) {
            timing = Timing.continuous();
            blocks = netlist.blocks();
            return;
        }
        OptionalDouble base = netlist.baseStep().isPresent() ? netlist.baseStep() : commonStep(timed);
        timing = base.isPresent() ? Timing.discrete(base.getAsDouble()) : Timing.discrete();
        blocks = netlist.blocks().stream()
                .map(block -> block.isTimeless() || !faults.isEmpty() ? block : onBaseStep(block, base))
                .toList();
        if (faults.isEmpty()) {
            schedule();
            warnOfHeldSignals(netlist);
        }
    }

    List<Fault> faults() {
        return faults;
    }

    /** Returns the blocks with one step of their models for each base step. */
    List<Block> blocks() {
        return blocks;
    }

    Timing timing() {
        return timing;
    }

    int transientSteps() {
        return transientSteps;
    }

    /** Returns the number of base steps in the transient and one period. */
    int length() {
        return length;
    }

    private OptionalDouble commonStep(List<Block> timed) {
        List<Block> clocked = timed.stream()
                .filter(block -> block.model().timing().stepTime().isPresent())
                .toList();
        if (clocked.isEmpty()) {
            return timed.stream()
                    .map(Block::model)
                    .filter(model -> model.timing().periodTime().isPresent())
                    .mapToDouble(model -> model.timing().periodTime().orElseThrow() / model.steps())
                    .min();
        }
        double shortest = clocked.stream().mapToDouble(Clock::stepTime).min().orElseThrow();
        for (int division = 1; division <= FINEST_DIVISION; division++) {
            double base = shortest / division;
            if (clocked.stream().allMatch(block -> isWhole(stepTime(block) / base))) {
                return OptionalDouble.of(base);
            }
        }
        faults.add(Faults.of(
                clocked,
                "The step times of blocks %s are not multiples of one base step. Discretise them at times that are.",
                Faults.names(clocked)));
        return OptionalDouble.empty();
    }

    private Block onBaseStep(Block block, OptionalDouble base) {
        if (block.model().timing().isContinuous()) {
            return discretised(block, base);
        }
        if (block.model().timing().stepTime().isEmpty()) {
            return block;
        }
        double factor = stepTime(block) / base.orElseThrow();
        if (!isWhole(factor)) {
            return faulty(
                    block,
                    "takes " + stepTime(block) + " s a step, which is no multiple of the base step of "
                            + base.orElseThrow() + " s. Choose a base step that divides it.");
        }
        if (Math.rint(factor) * block.model().steps() > Model.MAX_STEPS) {
            return faulty(block, "would take over " + Model.MAX_STEPS + " base steps. Choose a longer base step.");
        }
        if (Math.rint(factor) > 1) {
            work.notice(
                    "Block '%s' reads its input once in %.0f base steps, and holds its output in between.",
                    block.name(), factor);
        }
        return block.with(Slowing.of(block.model(), (int) Math.rint(factor)));
    }

    private Block discretised(Block block, OptionalDouble base) {
        if (base.isEmpty()) {
            return faulty(block, "is in continuous time, and others are not. Set the time of the base step.");
        }
        try {
            Options options = Options.NONE.with(Discretization.STEP, base.getAsDouble());
            Noted<Model> discrete = Discretization.apply(block.model(), options, work);
            discrete.notes().stream()
                    .filter(Note::isWarning)
                    .forEach(note -> work.warn("Block '%s': %s", block.name(), note.text()));
            Model model = discrete.value();
            double found = model.timing().stepTime().orElseThrow();
            if (Math.abs(found / base.getAsDouble() - 1) > TOLERANCE) {
                return faulty(block, "has a period that is no multiple of the base step. Try one of " + found + " s.");
            }
            work.notice(
                    "Block '%s' was discretised by zero-order hold, in steps of %s s.", block.name(), (float) found);
            return block.with(StoredModel.of(model));
        } catch (RefusalException e) {
            return faulty(block, "cannot be discretised. " + e.getMessage());
        }
    }

    /** Discretising the blocks one by one is exact only if no continuous signal runs between them. */
    private void warnOfHeldSignals(Netlist netlist) {
        for (int number = 0; number < blocks.size(); number++) {
            Block block = netlist.blocks().get(number);
            List<Block> feeders = isContinuous(block)
                    ? netlist.feeders(number).stream()
                            .filter(Clock::isContinuous)
                            .toList()
                    : List.of();
            if (!feeders.isEmpty()) {
                work.warn(
                        "The continuous signal from %s to '%s' is taken as constant over each base step. For an exact"
                                + " result, connect the continuous-time blocks on their own first.",
                        Faults.names(feeders), block.name());
            }
        }
    }

    private static boolean isContinuous(Block block) {
        return block.model().timing().isContinuous() && !block.isTimeless();
    }

    private Block faulty(Block block, String words) {
        faults.add(Faults.of(List.of(block), "Block '%s' %s", block.name(), words));
        return block;
    }

    private void schedule() {
        OptionalInt horizon = blocks.stream()
                .filter(block -> block.model().period() == 0)
                .mapToInt(block -> block.model().steps())
                .min();
        if (horizon.isPresent()) {
            transientSteps = horizon.getAsInt();
            length = transientSteps;
            return;
        }
        BigInteger period = BigInteger.ONE;
        for (Block block : blocks) {
            BigInteger own = BigInteger.valueOf(block.model().period());
            period = period.multiply(own).divide(period.gcd(own));
            transientSteps = Math.max(transientSteps, block.model().transientSteps());
        }
        if (period.doubleValue() + transientSteps <= Model.MAX_STEPS) {
            length = transientSteps + period.intValue();
            return;
        }
        List<Block> varying =
                blocks.stream().filter(block -> block.model().steps() > 1).toList();
        faults.add(Faults.of(
                varying,
                "Blocks %s repeat together only after %d steps, and a model has at most %d. Choose periods with common"
                        + " factors.",
                Faults.names(varying),
                period.add(BigInteger.valueOf(transientSteps)),
                Model.MAX_STEPS));
    }

    private static double stepTime(Block block) {
        return block.model().timing().stepTime().orElseThrow();
    }

    private static boolean isWhole(double ratio) {
        return Math.abs(ratio - Math.rint(ratio)) <= Math.min(1e-3, TOLERANCE * ratio);
    }
}

package org.perimor.io.diagram;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.core.transform.Connection;
import org.perimor.core.transform.Connection.Fault;
import org.perimor.core.transform.Connection.Survey;

/** The checks and the model of a {@link Diagram}, whose model blocks have been read. */
public final class DiagramModel {
    private static final int SHOWN_DIGITS = 4;

    /** {@link Connection} takes steps for equal that differ by this share. */
    private static final double SAME_STEP = 1e-7;

    private final Connection connection = new Connection();
    private final Map<ModelReference, Noted<Model>> loaded = new HashMap<>();
    private final Map<String, RefusalException> failures = new LinkedHashMap<>();
    private final Map<String, Ports> ports = new HashMap<>();
    private final List<Double> stepTimes = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private final Function<ModelReference, Noted<Model>> loader;

    /** Reads the models of the blocks through {@code loader}, each once. What it refuses becomes a fault. */
    public DiagramModel(Diagram diagram, Function<ModelReference, Noted<Model>> loader) {
        this.loader = loader;

        for (DiagramBlock block : diagram.blocks()) {
            try {
                add(block);
            } catch (RefusalException e) {
                failures.put(block.name(), e.in("Block '" + block.name() + "'"));
            }
        }
        diagram.stepTime().ifPresent(typed -> connection.stepTime(unrounded(typed)));
        for (Wire wire : diagram.wires()) {
            if (!failures.containsKey(wire.from()) && !failures.containsKey(wire.to())) {
                connection.wire(wire.from(), wire.fromPort(), wire.to(), wire.toPort());
            }
        }
    }

    /** A step such as 1/30 s is shown as 0.03333, and that is how it is typed. It would then divide no model's step. */
    private double unrounded(double typed) {
        BigDecimal digits = BigDecimal.valueOf(typed).stripTrailingZeros();
        var rounding = new MathContext(Math.max(SHOWN_DIGITS, digits.precision()));
        for (double step : stepTimes) {
            double exact = step / Math.max(1, Math.rint(step / typed));
            if (new BigDecimal(exact, rounding).compareTo(digits) == 0 && Math.abs(exact - typed) > SAME_STEP * typed) {
                notes.add(Note.notice("The base step of " + digits.toPlainString() + " s was taken for " + exact
                        + " s, which divides the step of a model."));
                return exact;
            }
        }
        return typed;
    }

    /** Returns the ports of the blocks that fix their widths, by the blocks' names. */
    public Map<String, Ports> ports() {
        return Map.copyOf(ports);
    }

    /** Returns the sizes of the blocks, and the faults: those of single blocks, or else those of the wiring. */
    public Survey survey(Progress progress) {
        Survey wiring = connection.survey(progress);
        List<Fault> faults = failures.entrySet().stream()
                .map(failure -> new Fault(
                        List.of(failure.getKey()),
                        String.valueOf(failure.getValue().getMessage())))
                .toList();
        return faults.isEmpty() ? wiring : new Survey(faults, wiring.sizes());
    }

    /** Returns the model from the input blocks to the output blocks, or refuses with the first fault. */
    public Noted<Model> build(Progress progress) {
        if (!failures.isEmpty()) {
            throw failures.values().iterator().next();
        }
        Noted<Model> built = connection.build(progress);
        return new Noted<>(
                built.value(),
                Stream.concat(notes.stream(), built.notes().stream()).toList());
    }

    private Connection add(DiagramBlock block) {
        String name = block.name();
        return switch (block.kind()) {
            case MODEL ->
                connection.model(
                        name,
                        adopt(block, loaded.computeIfAbsent(ModelReference.of(block), loader)),
                        block.numbers(Setting.INPUT_PORTS),
                        block.numbers(Setting.OUTPUT_PORTS));
            case TRANSFER_FUNCTION, PID -> connection.model(name, adopt(block, TransferBlocks.model(block)));
            case GAIN -> gain(block, Setting.GAIN);
            case PERIODIC_GAIN -> gain(block, Setting.GAINS);
            case SUM -> connection.sum(name, block.get(Setting.SIGNS));
            case DELAY -> connection.delay(name, number(block, Setting.STEPS));
            case SAMPLER -> connection.sampler(name, number(block, Setting.PERIOD), number(block, Setting.OFFSET));
            case HOLD -> connection.hold(name, number(block, Setting.PERIOD), number(block, Setting.OFFSET));
            case INPUT ->
                block.get(Setting.CHANNELS).isEmpty()
                        ? connection.input(name)
                        : connection.input(name, number(block, Setting.CHANNELS));
            case OUTPUT -> connection.output(name);
        };
    }

    private Connection gain(DiagramBlock block, Setting setting) {
        List<DMatrixRMaj> gains = MatrixText.parse(block.get(setting));
        if (gains.get(0).getNumElements() > 1) {
            ports.put(block.name(), Ports.of(gains.get(0)));
        }
        return connection.gain(block.name(), gains);
    }

    /** Takes note of a block's model, and returns it. */
    private Model adopt(DiagramBlock block, Noted<Model> model) {
        ports.put(block.name(), Ports.of(block, model.value()));
        model.value().timing().stepTime().ifPresent(stepTimes::add);
        for (Note note : model.notes()) {
            notes.add(new Note(note.isWarning(), "Block '" + block.name() + "': " + note.text()));
        }
        return model.value();
    }

    private static int number(DiagramBlock block, Setting setting) {
        return block.numbers(setting).get(0);
    }
}

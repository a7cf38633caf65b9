package org.perimor.io.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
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
    private final Connection connection = new Connection();
    private final Map<ModelReference, Noted<Model>> loaded = new HashMap<>();
    private final Map<String, RefusalException> failures = new LinkedHashMap<>();
    private final List<Note> notes = new ArrayList<>();
    private final Function<ModelReference, Noted<Model>> loader;

    /** Reads the models of the blocks through {@code loader}, each once. What it refuses becomes a fault. */
    public DiagramModel(Diagram diagram, Function<ModelReference, Noted<Model>> loader) {
        this.loader = loader;
        diagram.stepTime().ifPresent(connection::stepTime);
        for (DiagramBlock block : diagram.blocks()) {
            try {
                add(block);
            } catch (RefusalException e) {
                failures.put(block.name(), e.in("Block '" + block.name() + "'"));
            }
        }
        for (Wire wire : diagram.wires()) {
            if (!failures.containsKey(wire.from()) && !failures.containsKey(wire.to())) {
                connection.wire(wire.from(), wire.fromPort(), wire.to(), wire.toPort());
            }
        }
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
                        name, modelOf(block), block.numbers(Setting.INPUT_PORTS), block.numbers(Setting.OUTPUT_PORTS));
            case GAIN -> connection.gain(name, MatrixText.parse(block.get(Setting.GAIN)));
            case PERIODIC_GAIN -> connection.gain(name, MatrixText.parse(block.get(Setting.GAINS)));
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

    private Model modelOf(DiagramBlock block) {
        Noted<Model> model = loaded.computeIfAbsent(ModelReference.of(block), loader);
        for (Note note : model.notes()) {
            notes.add(new Note(note.isWarning(), "Block '" + block.name() + "': " + note.text()));
        }
        return model.value();
    }

    private static int number(DiagramBlock block, Setting setting) {
        return block.numbers(setting).get(0);
    }
}

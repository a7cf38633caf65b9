package org.perimor.core.transform;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.internal.ChannelChoice;

/**
 * Keeps some of a model's inputs and outputs, in the order in which they are named. A choice is a list with commas of
 *
 * <ul>
 *   <li>numbers, counted from 1, and ranges such as {@code 4-6};
 *   <li>names, or the part of a name that no other has, such as {@code GenSpeed} for {@code ED GenSpeed};
 *   <li>patterns with {@code *} and {@code ?}, such as {@code RootMy*}, which may leave out a name's first words.
 * </ul>
 *
 * <p>Letter case counts only between names that differ in nothing else.
 */
public final class Channels {
    /** The inputs to keep. */
    public static final Option<String> INPUTS = Option.text(
                    "inputs", "The inputs to keep, by name, pattern or number from 1, such as 1,4-6,*pitch*.")
            .labelled("Inputs", "", Option.Group.READING);

    /** The outputs to keep. */
    public static final Option<String> OUTPUTS = Option.text(
                    "outputs", "The outputs to keep, by name, pattern or number from 1, such as GenSpeed,RootMy*,7.")
            .labelled("Outputs", "", Option.Group.READING);

    /** The options of {@link #select}. */
    public static final List<Option<?>> OPTIONS = List.of(INPUTS, OUTPUTS);

    private Channels() {}

    /**
     * Returns the model with the chosen channels, or the model itself if none are chosen. Sparse matrices stay sparse.
     *
     * @throws org.perimor.core.RefusalException if a part of a choice fits no channel, or could mean several
     */
    public static Model select(Model model, Options options) {
        if (!options.has(INPUTS) && !options.has(OUTPUTS)) {
            return model;
        }
        Names names = model.names();
        ChannelChoice inputs = ChannelChoice.of(INPUTS, options, names.inputs(), model.inputs());
        ChannelChoice outputs = ChannelChoice.of(OUTPUTS, options, names.outputs(), model.outputs());
        var selected = new IdentityHashMap<StoredStep, StoredStep>();
        List<StoredStep> steps = StoredModel.of(model).storedSteps().stream()
                .map(original -> selected.computeIfAbsent(
                        original,
                        step -> new StoredStep(
                                step.a(),
                                inputs.columns(step.b()),
                                outputs.rows(step.c()),
                                outputs.rows(inputs.columns(step.d())),
                                step.e())))
                .toList();
        var kept = new Names(inputs.signals(names.inputs()), outputs.signals(names.outputs()), names.states());
        String choices = Stream.of(INPUTS, OUTPUTS)
                .flatMap(option -> options.find(option).map(text -> "the " + option.name() + " " + text).stream())
                .collect(Collectors.joining(" and "));
        return new StoredModel(steps, model.transientSteps(), model.timing(), kept, model.history())
                .withHistory("Kept " + choices + ".");
    }
}

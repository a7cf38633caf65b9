package org.perimor.ui.internal.view;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Composite;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.form.Fields;

/** The lists of a model's inputs and outputs, to choose one of each. */
final class ChannelFields {
    private final Choice<Channel> input;
    private final Choice<Channel> output;

    private record Channel(int index, String name) {}

    ChannelFields(Composite column, Runnable changed) {
        Fields.label(column, "From input:");
        input = new Choice<>(column, List.of(), Channel::name, changed);
        Fields.label(column, "To output:");
        output = new Choice<>(column, List.of(), Channel::name, changed);
    }

    /** Lists the channels of a model. The chosen numbers stay if they can. */
    void show(Model model) {
        list(input, model.names().inputs(), "Input", model.inputs());
        list(output, model.names().outputs(), "Output", model.outputs());
    }

    void setEnabled(boolean enabled) {
        input.control().setEnabled(enabled);
        output.control().setEnabled(enabled);
    }

    int input() {
        return input.get().index();
    }

    int output() {
        return output.get().index();
    }

    private static void list(Choice<Channel> choice, List<Signal> signals, String noun, int[] counts) {
        choice.setValues(
                IntStream.range(0, Math.max(1, Arrays.stream(counts).max().orElse(0)))
                        .mapToObj(index -> new Channel(index, Wording.signal(signals, noun, index)))
                        .toList());
        choice.control().setToolTipText(choice.get().name());
    }
}

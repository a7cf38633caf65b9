package org.perimor.core.transform.internal.wiring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/**
 * A model within a connection. Gains, sums, delays, samplers and holds are small models too.
 *
 * @param isPerChannel true if the model is that of one channel, and each channel of the signal gets a copy
 * @param inputPorts the channels of each port, or nothing for one port with all of them
 */
public record Block(
        String name,
        Role role,
        StoredModel model,
        boolean isPerChannel,
        List<Integer> inputPorts,
        List<Integer> outputPorts) {
    private static final int LONGEST_DELAY = 1000;
    private static final Matrix ONE = Matrix.identity(1);

    /** Which side of a block, if any, faces outward. */
    public enum Role {
        INPUT,
        INNER,
        OUTPUT
    }

    public static Block input(String name) {
        return new Block(name, Role.INPUT, gains(List.of(ONE)), true, List.of(), List.of());
    }

    public static Block input(String name, int channels) {
        requireWithin(name, "channels", channels, 1, Model.MAX_DENSE_ORDER);
        return new Block(name, Role.INPUT, gains(List.of(Matrix.identity(channels))), false, List.of(), List.of());
    }

    public static Block output(String name) {
        return new Block(name, Role.OUTPUT, gains(List.of(ONE)), true, List.of(), List.of());
    }

    public static Block model(String name, Model model, List<Integer> inputPorts, List<Integer> outputPorts) {
        requirePorts(name, "input", inputPorts, model.inputs());
        requirePorts(name, "output", outputPorts, model.outputs());
        return new Block(
                name, Role.INNER, StoredModel.of(model), false, List.copyOf(inputPorts), List.copyOf(outputPorts));
    }

    public static Block gain(String name, List<Matrix> gains) {
        if (gains.isEmpty() || !gains.stream().allMatch(Matrix::isFinite)) {
            throw refusal("Block '%s' needs at least one gain, with finite entries.", name);
        }
        boolean areScalars = gains.stream().allMatch(gain -> gain.rows() == 1 && gain.columns() == 1);
        return new Block(name, Role.INNER, gains(gains), areScalars, List.of(), List.of());
    }

    public static Block sum(String name, String signs) {
        if (!signs.matches("[+-]+")) {
            throw refusal("Block '%s' has the signs '%s'. Give + or - for each input, such as +-.", name, signs);
        }
        Matrix row = Matrix.of(1, signs.length(), (i, j) -> signs.charAt(j) == '+' ? 1 : -1);
        return new Block(
                name, Role.INNER, gains(List.of(row)), true, Collections.nCopies(signs.length(), 1), List.of());
    }

    public static Block delay(String name, int steps) {
        requireWithin(name, "steps", steps, 1, LONGEST_DELAY);
        var shift = new Step(
                Matrix.of(steps, steps, (i, j) -> i == j + 1 ? 1 : 0),
                Matrix.of(steps, 1, (i, j) -> i == 0 ? 1 : 0),
                Matrix.of(1, steps, (i, j) -> j == steps - 1 ? 1 : 0),
                Matrix.zeros(1, 1));
        return perChannel(name, StoredModel.of(Realization.periodic(List.of(shift))));
    }

    public static Block sampler(String name, int period, int offset) {
        requireRate(name, period, offset);
        var gains = new ArrayList<>(Collections.nCopies(period, Matrix.zeros(1, 1)));
        gains.set(offset, ONE);
        return perChannel(name, gains(gains));
    }

    public static Block hold(String name, int period, int offset) {
        requireRate(name, period, offset);
        StoredModel held = Slowing.of(gains(List.of(ONE)), period);
        var steps = new ArrayList<>(held.storedSteps());
        Collections.rotate(steps, offset);
        return perChannel(name, held.withSteps(steps));
    }

    Block with(StoredModel other) {
        return new Block(name, role, other, isPerChannel, inputPorts, outputPorts);
    }

    /** Returns the number of input ports that wires can reach. */
    int inputCount() {
        return role == Role.INPUT ? 0 : Math.max(1, inputPorts.size());
    }

    int outputCount() {
        return role == Role.OUTPUT ? 0 : Math.max(1, outputPorts.size());
    }

    int order() {
        return Arrays.stream(model.orders()).max().orElse(0);
    }

    /** Returns whether the block is one constant matrix, which serves in continuous and in discrete time alike. */
    boolean isTimeless() {
        return model.steps() == 1
                && model.period() == 1
                && order() == 0
                && model.timing().stepTime().isEmpty();
    }

    StoredStep at(int time) {
        return model.step(model.stepAt(time));
    }

    /** Returns the number of the model's channels that lie before a port. */
    static int before(List<Integer> ports, int port) {
        return ports.stream().limit(port).mapToInt(size -> size).sum();
    }

    private static Block perChannel(String name, StoredModel model) {
        return new Block(name, Role.INNER, model, true, List.of(), List.of());
    }

    private static StoredModel gains(List<Matrix> gains) {
        return StoredModel.of(Realization.periodic(gains.stream()
                .map(d -> new Step(Matrix.zeros(0, 0), Matrix.zeros(0, d.columns()), Matrix.zeros(d.rows(), 0), d))
                .toList()));
    }

    private static void requirePorts(String name, String side, List<Integer> ports, int[] channels) {
        ports.forEach(size -> requireWithin(name, "channels of a port", size, 1, Integer.MAX_VALUE));
        long total = ports.stream().mapToLong(size -> size).sum();
        for (int k = 0; k < channels.length && !ports.isEmpty(); k++) {
            if (total != channels[k]) {
                throw refusal(
                        "The %s ports of block '%s' add up to %d channels, but its model has %d at step %d. Make them"
                                + " equal.",
                        side, name, total, channels[k], k);
            }
        }
    }

    private static void requireRate(String name, int period, int offset) {
        requireWithin(name, "period", period, 1, Model.MAX_STEPS);
        requireWithin(name, "offset", offset, 0, period - 1);
    }

    private static void requireWithin(String name, String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw refusal("Block '%s' has %d for its %s. Give a number from %d to %d.", name, value, what, least, most);
        }
    }

    private static RefusalException refusal(String format, Object... arguments) {
        return new RefusalException(RefusalException.Kind.ARGUMENT, format, arguments);
    }
}

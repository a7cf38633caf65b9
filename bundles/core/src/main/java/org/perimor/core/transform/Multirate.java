package org.perimor.core.transform;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.TypedNumbers;
import org.perimor.core.internal.Memory;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/**
 * Puts a hold before each input of a model and a sampler after each output, each with a rate of its own. A channel of
 * rate {@code N} acts at the steps 0, N, 2N and so on. Between them an input keeps its value, and an output is zero.
 *
 * <pre>
 *    [x]     [A  B (I - S_k)] [x]   [B S_k]
 *    [v]  &lt;- [0     I - S_k ] [v] + [  S_k] u        y = T_k (C x + D (I - S_k) v + D S_k u)</pre>
 *
 * <p>The diagonal {@code S_k} and {@code T_k} have ones for the channels that act, and {@code v} holds the inputs. The
 * period is the least common multiple of the rates and the model's own period. Sparse matrices stay sparse. Source:
 * Chahlaoui and Van Dooren (2002), section 5.
 */
public final class Multirate {
    /** The steps between two samples of each input. */
    public static final Option<String> INPUT_RATES = rates("input");

    /** The steps between two samples of each output. */
    public static final Option<String> OUTPUT_RATES = rates("output");

    /** The options of {@link #apply}, with those that discretise a continuous-time model. */
    public static final List<Option<?>> OPTIONS =
            List.of(INPUT_RATES, OUTPUT_RATES, Discretization.STEP, Discretization.SCHEME);

    private Multirate() {}

    /**
     * Returns the periodic model with holds and samplers. A continuous-time model is discretised first.
     *
     * @throws RefusalException if the rates do not fit the channels, or the period becomes too long
     */
    public static Noted<Model> apply(Model model, Options options, Progress progress) {
        var work = new Work(progress);
        int[] inputRates = read(INPUT_RATES, options, channels(model.inputs(), "inputs"), "inputs");
        int[] outputRates = read(OUTPUT_RATES, options, channels(model.outputs(), "outputs"), "outputs");
        StoredModel base = StoredModel.of(discrete(model, options, work));
        int steps = base.transientSteps() + period(base, inputRates, outputRates);
        Memory.require(
                (double) steps * (inputRates.length + outputRates.length + 8), "A period of that many steps", "");
        var stages = new HoldAndSample(base, inputRates, outputRates);
        var held = new ArrayList<StoredStep>(steps);
        for (int time = 0; time < steps; time++) {
            work.report("Holds and samplers", (double) time / steps);
            held.add(stages.at(time));
        }
        var result = new StoredModel(held, base.transientSteps(), base.timing(), names(base.names()), base.history());
        return work.result(result.withHistory("Inputs held at the rates " + listed(inputRates)
                + ", and outputs sampled at the rates " + listed(outputRates) + "."));
    }

    private static Option<String> rates(String channel) {
        return Option.text(
                        channel + "-rates",
                        "The steps between two samples of each " + channel + ", such as 2,3. One number serves all.")
                .withDefault("1")
                .requiring(
                        text -> Arrays.stream(TypedNumbers.parseInts(text)).allMatch(rate -> rate >= 1),
                        "whole numbers from 1 with commas between, such as 2,3");
    }

    private static int[] read(Option<String> option, Options options, int count, String channels) {
        int[] rates = TypedNumbers.parseInts(options.get(option));
        if (rates.length == 1) {
            return IntStream.range(0, count).map(channel -> rates[0]).toArray();
        }
        if (rates.length != count) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "%s has %d rates, but the number of %s is %d. Give one rate for each, or one for all.",
                    option,
                    rates.length,
                    channels,
                    count);
        }
        return rates;
    }

    private static int channels(int[] counts, String channels) {
        for (int k = 1; k < counts.length; k++) {
            if (counts[k] != counts[0]) {
                throw new RefusalException(
                        Kind.MODEL,
                        "Step %d has %d %s, and step 0 has %d. Rates need the same channels at every step.",
                        k,
                        counts[k],
                        channels,
                        counts[0]);
            }
        }
        return counts[0];
    }

    private static Model discrete(Model model, Options options, Work work) {
        if (model.timing().isContinuous()) {
            return work.take(Discretization.apply(model, options, work));
        }
        if (options.has(Discretization.STEP) || options.has(Discretization.SCHEME)) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "The model is in discrete time already, and the rates count its steps. Leave out %s and %s.",
                    Discretization.STEP,
                    Discretization.SCHEME);
        }
        return model;
    }

    private static int period(Model base, int[] inputRates, int[] outputRates) {
        long period = base.period();
        for (int rate : IntStream.concat(Arrays.stream(inputRates), Arrays.stream(outputRates))
                .toArray()) {
            period *= rate
                    / BigInteger.valueOf(period).gcd(BigInteger.valueOf(rate)).longValue();
            if (base.transientSteps() + period > Model.MAX_STEPS) {
                throw new RefusalException(
                        Kind.LIMIT,
                        "These rates repeat after no fewer than %d steps, and a model has at most %d. Choose rates with"
                                + " more factors in common.",
                        period,
                        Model.MAX_STEPS);
            }
        }
        return (int) period;
    }

    private static Names names(Names base) {
        if (base.states().isEmpty() || base.inputs().isEmpty()) {
            return base.withoutStates();
        }
        Stream<Signal> holds = base.inputs().stream().map(input -> new Signal("held " + input.name(), input.unit()));
        return new Names(
                base.inputs(),
                base.outputs(),
                Stream.concat(base.states().stream(), holds).toList());
    }

    private static String listed(int[] rates) {
        return Arrays.stream(rates).mapToObj(String::valueOf).collect(Collectors.joining(","));
    }
}

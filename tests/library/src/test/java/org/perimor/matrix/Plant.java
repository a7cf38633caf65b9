package org.perimor.matrix;

import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.model.Model;

/** A model as the equations of its steps. */
record Plant(List<Equations> steps, int transientSteps, boolean isContinuous) {
    /** The step of the bilinear image, which has the gains and Gramians of a time-invariant model. */
    static final double BILINEAR = 2;

    static Plant of(Model model) {
        return new Plant(
                IntStream.range(0, model.steps())
                        .mapToObj(k -> Equations.of(model, k))
                        .toList(),
                model.transientSteps(),
                model.timing().isContinuous());
    }

    int period() {
        return steps.size() - transientSteps;
    }

    Equations at(int time) {
        return steps.get(time < steps.size() ? time : transientSteps + (time - transientSteps) % period());
    }

    /** Keeps the channels that a line chooses. */
    Plant selected(Line line) {
        int input = (int) line.number("--inputs", 0);
        int output = (int) line.number("--outputs", 0);
        return new Plant(
                steps.stream().map(step -> step.selected(input, output)).toList(), transientSteps, isContinuous);
    }

    /** Returns the discrete-time plant that a line asks for. Periodic samples lie a second apart. */
    Plant discretised(Line line) {
        double h = line.number("--step", 1);
        return discretised(line.get("--scheme", "zoh"), h, period() == 1 ? 1 : (int) Math.rint(1 / h));
    }

    /** Returns what the analyses work on: a periodic plant is discretised, and a time-invariant one keeps its gains. */
    Plant analysed(Line line) {
        return period() == 1 ? discretised("tustin", BILINEAR, 1) : discretised(line);
    }

    private Plant discretised(String scheme, double h, int stepsPerSample) {
        if (!isContinuous) {
            return this;
        }
        return new Plant(
                IntStream.range(0, period() * stepsPerSample)
                        .mapToObj(k ->
                                at((k + stepsPerSample / 2) / stepsPerSample).discretised(scheme, h))
                        .toList(),
                0,
                false);
    }
}

package org.perimor.core.example.internal;

import java.util.List;
import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.example.Example;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;

/**
 * A buck converter that feeds its load through a ladder of inductors and capacitors, in modified nodal analysis. The
 * ladder moves by the trapezoidal rule. The supply and the switch node store nothing, so {@code E} is singular; and the
 * capacitor across the supply draws a current that depends on the next input, so the model is noncausal.
 */
public final class SwitchedCircuitExample {
    private static final int PERIOD = 8;
    private static final int STEPS_ON = 3;
    private static final double STEP_SECONDS = 0.25e-6;

    private static final double SWITCH_ON_SIEMENS = 50;
    private static final double SWITCH_OFF_SIEMENS = 1e-6;
    private static final double SUPPLY_FARADS = 0.1e-6;
    private static final double FILTER_HENRIES = 4.7e-6;
    private static final double FILTER_FARADS = 22e-6;
    private static final double LADDER_HENRIES = 20e-9;
    private static final double LADDER_FARADS = 2.2e-6;
    private static final double SERIES_OHMS = 0.02;
    private static final double LOAD_SIEMENS = 0.5;

    private static final int SUPPLY_VOLTAGE = 0;
    private static final int SUPPLY_CURRENT = 1;
    private static final int SWITCH_NODE = 2;
    private static final int FIRST_CURRENT = 3;

    public static final Example EXAMPLE = new Generated(
            "switched-circuit",
            "A 500 kHz buck converter and the line to its load, with a singular E and a noncausal supply current;"
                    + " the size counts the line's sections.",
            OptionalInt.of(20),
            SwitchedCircuitExample::build);

    private SwitchedCircuitExample() {}

    static Model build(int size) {
        int most = (Model.MAX_DENSE_ORDER - FIRST_CURRENT) / 2;
        if (size < 1 || size > most) {
            throw new RefusalException(Kind.ARGUMENT, "The circuit takes 1 to %d sections, not %d.", most, size);
        }
        int order = FIRST_CURRENT + 2 * size;
        var b = new DMatrixRMaj(order, 2);
        b.set(SUPPLY_VOLTAGE, 0, 1);
        b.set(order - 1, 1, -STEP_SECONDS);
        var c = new DMatrixRMaj(2, order);
        c.set(0, order - 1, 1);
        c.set(1, SUPPLY_CURRENT, 1);
        var on = new Equations(order, SWITCH_ON_SIEMENS, SWITCH_OFF_SIEMENS);
        var off = new Equations(order, SWITCH_OFF_SIEMENS, SWITCH_ON_SIEMENS);
        ModelBuilder builder =
                Model.builder().timing(Timing.discrete(STEP_SECONDS)).names(names());
        for (int k = 0; k < PERIOD; k++) {
            Equations phase = k < STEPS_ON ? on : off;
            builder.addStep(phase.a, b, c, null, phase.e);
        }
        return builder.build();
    }

    private static Names names() {
        return new Names(
                List.of(new Signal("supply voltage", "V"), new Signal("extra load current", "A")),
                List.of(new Signal("load voltage", "V"), new Signal("supply current", "A")),
                List.of());
    }

    /** The matrices for one position of the switches. Each section has a current, followed by a voltage. */
    private static final class Equations {
        final DMatrixSparseCSC e;
        final DMatrixSparseCSC a;

        Equations(int order, double highSide, double lowSide) {
            e = new DMatrixSparseCSC(order, order);
            a = new DMatrixSparseCSC(order, order);
            addSupplyAndSwitches(highSide, lowSide);
            for (int current = FIRST_CURRENT; current < order; current += 2) {
                addSection(current);
            }
            addMean(order - 1, order - 1, -LOAD_SIEMENS);
        }

        private void addSupplyAndSwitches(double highSide, double lowSide) {
            add(a, SUPPLY_VOLTAGE, SUPPLY_VOLTAGE, -1);

            addStorage(SUPPLY_CURRENT, SUPPLY_VOLTAGE, SUPPLY_FARADS);
            add(a, SUPPLY_CURRENT, SUPPLY_CURRENT, STEP_SECONDS);
            add(a, SUPPLY_CURRENT, SUPPLY_VOLTAGE, -STEP_SECONDS * highSide);
            add(a, SUPPLY_CURRENT, SWITCH_NODE, STEP_SECONDS * highSide);

            add(a, SWITCH_NODE, SUPPLY_VOLTAGE, highSide);
            add(a, SWITCH_NODE, SWITCH_NODE, -highSide - lowSide);
            add(a, SWITCH_NODE, FIRST_CURRENT, -1);
            add(a, FIRST_CURRENT, SWITCH_NODE, STEP_SECONDS);
        }

        private void addSection(int current) {
            int voltage = current + 1;
            boolean isFilter = current == FIRST_CURRENT;
            addStorage(current, current, isFilter ? FILTER_HENRIES : LADDER_HENRIES);
            addStorage(voltage, voltage, isFilter ? FILTER_FARADS : LADDER_FARADS);
            addMean(current, current, -SERIES_OHMS);
            addMean(current, voltage, -1);
            addMean(voltage, current, 1);
            if (!isFilter) {
                addMean(current, current - 1, 1);
                addMean(current - 1, current, -1);
            }
        }

        /** Puts {@code capacity} times the change of a state on the left of an equation. */
        private void addStorage(int equation, int state, double capacity) {
            add(e, equation, state, capacity);
            add(a, equation, state, capacity);
        }

        /** Puts {@code factor} times the integral of a state over the step on the right of an equation. */
        private void addMean(int equation, int state, double factor) {
            add(e, equation, state, -factor * STEP_SECONDS / 2);
            add(a, equation, state, factor * STEP_SECONDS / 2);
        }

        private static void add(DMatrixSparseCSC matrix, int row, int column, double value) {
            matrix.set(row, column, matrix.get(row, column) + value);
        }
    }
}

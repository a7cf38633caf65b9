package org.perimor.ui.internal.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;
import org.perimor.report.plot.Digits;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Fact;

/** A part of a model. It is only an address, so it stays the same element when the model is edited. */
public sealed interface OutlineElement {
    /** The most children that one line of the outline has. */
    int FAN_OUT = 100;

    /** Returns the line in the outline. */
    String label(Model model);

    /** Returns the lines in the Properties view. */
    List<Fact> facts(Model model);

    /** Returns the parts of this part. */
    default List<OutlineElement> children(Model model) {
        return List.of();
    }

    /** Returns the top lines of the outline. */
    static List<OutlineElement> roots(Model model) {
        return Arrays.stream(Family.values())
                .filter(family -> family.count(model) > 0)
                .<OutlineElement>map(family -> new Range(family, 0, family.count(model)))
                .toList();
    }

    /** The things that a model has a list of. */
    enum Family {
        STEP,
        INPUT,
        OUTPUT,
        STATE;

        String noun() {
            return Wording.label(name().toLowerCase(Locale.ROOT));
        }

        int count(Model model) {
            return this == STEP ? model.steps() : signals(model).size();
        }

        List<Signal> signals(Model model) {
            return switch (this) {
                case STEP -> List.of();
                case INPUT -> model.names().inputs();
                case OUTPUT -> model.names().outputs();
                case STATE -> model.names().states();
            };
        }
    }

    /** The members of a family from {@code first} up to, but without, {@code end}. */
    record Range(Family family, int first, int end) implements OutlineElement {
        @Override
        public String label(Model model) {
            int base = family == Family.STEP ? 0 : 1;
            boolean whole = end - first == family.count(model);
            return family.noun() + "s " + (whole ? "(" + end + ")" : (first + base) + "–" + (end - 1 + base));
        }

        @Override
        public List<Fact> facts(Model model) {
            return List.of(new Fact(family.noun() + "s", Integer.toString(end - first)));
        }

        @Override
        public List<OutlineElement> children(Model model) {
            int size = 1;
            while (end - first > size * FAN_OUT) {
                size *= FAN_OUT;
            }
            var children = new ArrayList<OutlineElement>();
            for (int at = first; at < end; at += size) {
                if (size > 1) {
                    children.add(new Range(family, at, Math.min(end, at + size)));
                } else {
                    children.add(family == Family.STEP ? new Step(at) : new Named(family, at));
                }
            }
            return children;
        }
    }

    /** One step. */
    record Step(int index) implements OutlineElement {
        @Override
        public String label(Model model) {
            return "Step " + index + ": " + Wording.count(model.orders()[index], "state");
        }

        @Override
        public List<Fact> facts(Model model) {
            var facts = new ArrayList<>(List.of(
                    new Fact("Step", index + (index < model.transientSteps() ? ", passed once" : ", in the period")),
                    new Fact("States", Integer.toString(model.orders()[index])),
                    new Fact("Inputs", Integer.toString(model.inputs()[index])),
                    new Fact("Outputs", Integer.toString(model.outputs()[index]))));
            double[] times = model.timing().sampleTimes();
            if (index < times.length) {
                facts.add(new Fact("Time", Digits.of(times[index]) + " s"));
            }
            return facts;
        }

        @Override
        public List<OutlineElement> children(Model model) {
            return MatrixName.of(model).stream()
                    .<OutlineElement>map(name -> new Block(index, name))
                    .toList();
        }
    }

    /** One matrix of one step. */
    record Block(int step, MatrixName name) implements OutlineElement {
        @Override
        public String label(Model model) {
            return name.toString();
        }

        @Override
        public List<Fact> facts(Model model) {
            return Stream.concat(Stream.of(new Fact("Matrix", name.toString())), new Step(step).facts(model).stream())
                    .toList();
        }
    }

    /** One input, output or state that has a name. */
    record Named(Family family, int index) implements OutlineElement {
        @Override
        public String label(Model model) {
            return Wording.signal(family.signals(model), family.noun(), index);
        }

        @Override
        public List<Fact> facts(Model model) {
            Signal signal = family.signals(model).get(index);
            return List.of(
                    new Fact(family.noun(), Integer.toString(index + 1)),
                    new Fact("Name", signal.name()),
                    new Fact("Unit", signal.unit()));
        }
    }
}

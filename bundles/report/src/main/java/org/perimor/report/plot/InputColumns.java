package org.perimor.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;
import org.perimor.core.transform.Channels;

/**
 * Decides which column of a table feeds which input, and which has the times. Headings come first. The place of a
 * column counts only where they do not tell, and never in silence if they might have.
 */
final class InputColumns {
    private static final int NONE = -1;

    private final List<Heading> headings;
    private final DMatrixRMaj values;
    private final List<Signal> signals;
    private final int[] columnOf;

    /** The columns that have no use yet. */
    private final List<Integer> free;

    private final List<Note> notes = new ArrayList<>();
    private int timeColumn = NONE;
    private double seconds = 1;

    InputColumns(List<Heading> headings, DMatrixRMaj values, Model model) {
        this.headings = headings.size() == values.numCols ? headings : List.of();
        this.values = values;
        int count = Arrays.stream(model.inputs()).max().orElse(0);
        signals = model.names().inputs().isEmpty()
                ? Collections.nCopies(count, new Signal("", ""))
                : model.names().inputs();
        columnOf = IntStream.range(0, count).map(input -> NONE).toArray();
        free = IntStream.range(0, values.numCols).boxed().collect(Collectors.toCollection(ArrayList::new));
        if (this.headings.isEmpty()) {
            findTimeByValues();
        } else {
            matchHeadings();
        }
        matchPlaces();
    }

    private void matchHeadings() {
        var names = new InputNames(signals);
        List<Function<Heading, OptionalInt>> rules = names.rules(headings);
        rules.forEach(rule -> match(rule, rules.indexOf(rule) > 1));
        // A capital T is a temperature or a torque where an input would otherwise have no column.
        boolean hasSpare = free.size() > unfed().size();
        free.stream()
                .filter(column -> headings.get(column).isTime())
                .filter(column -> hasSpare
                        || (!headings.get(column).name().equals("T")
                                && names.whole(headings.get(column)).isEmpty()))
                .min(Comparator.comparing(column -> !rises(column)))
                .ifPresent(this::takeAsTime);
        match(names::whole, false);
        if (free.size() > unfed().size()) {
            free.removeIf(column -> headings.get(column).isCounter()
                    && rises(column)
                    && values.get(1, column) - values.get(0, column) == 1);
        }
        if (timeColumn == NONE && !unfed().isEmpty()) {
            findTimeByValues();
        }
        if (free.size() == unfed().size()) {
            matchWords(names);
        }
    }

    /** One word, as in Wind_kmh for the wind speed, says more than a place, but not that it is the same quantity. */
    private void matchWords(InputNames names) {
        List<Integer> unfed = unfed();
        match(heading -> names.sharingWords(heading, unfed), false);
        unfed.stream()
                .filter(input -> columnOf[input] != NONE)
                .forEach(input ->
                        notes.add(Note.warning("The column " + headings.get(columnOf[input]) + " feeds the input "
                                + input(input) + ", with which it shares only a word. Check that it is that quantity"
                                + (signals.get(input).unit().isEmpty()
                                        ? ""
                                        : ", in " + signals.get(input).unit()) + ".")));
    }

    private void match(Function<Heading, OptionalInt> rule, boolean isLoose) {
        var claims = new TreeMap<Integer, List<Integer>>();
        for (int column : free) {
            rule.apply(headings.get(column)).stream()
                    .filter(input -> columnOf[input] == NONE)
                    .forEach(input -> claims.computeIfAbsent(input, unseen -> new ArrayList<>())
                            .add(column));
        }
        claims.forEach((input, columns) -> {
            if (columns.size() > 1) {
                throw refusal("The columns " + columns(columns) + " each fit the input " + input(input)
                        + ". Rename or remove all but one.");
            }
            if (isLoose && !signals.get(input).name().isEmpty()) {
                notes.add(Note.notice("The column " + columns(columns) + " feeds the input " + input(input) + "."));
            }
            feed(input, columns.get(0));
        });
    }

    private void feed(int input, int column) {
        columnOf[input] = column;
        free.remove(Integer.valueOf(column));
        if (!headings.isEmpty() && headings.get(column).contradicts(signals.get(input))) {
            notes.add(Note.warning("The column " + headings.get(column) + " feeds " + input(input) + ", which is in "
                    + signals.get(input).unit() + ". Its numbers were not converted."));
        }
    }

    private void takeAsTime(int column) {
        timeColumn = column;
        free.remove(Integer.valueOf(column));
        Optional<Double> unit =
                headings.isEmpty() ? Optional.of(1.0) : headings.get(column).seconds();
        seconds = unit.orElse(1.0);
        if (unit.isEmpty()) {
            notes.add(Note.warning("The times in " + headings.get(column)
                    + " were read as seconds. The other known units are ms, min and h."));
        }
    }

    /** A first column that rises evenly is the time if it is one too many, and is suspect if it is not. */
    private void findTimeByValues() {
        if (free.isEmpty() || free.get(0) != 0 || !rises(0)) {
            return;
        }
        if (free.size() == unfed().size() + 1) {
            notes.add(Note.warning(
                    "The first column rises evenly, and was read as the time. The heading 'time' confirms that."));
            takeAsTime(0);
        } else if (signals.size() > 1 && free.size() == unfed().size() && values.numRows > 2) {
            notes.add(Note.warning("The first column rises evenly, as times do, but it feeds an"
                    + " input. If it is the time, a column is missing."));
        }
    }

    private boolean rises(int column) {
        int last = values.numRows - 1;
        double step = last < 1 ? 0 : (values.get(last, column) - values.get(0, column)) / last;
        return step > 0
                && IntStream.range(0, last)
                        .allMatch(row ->
                                Math.abs(values.get(row + 1, column) - values.get(row, column) - step) <= step / 2);
    }

    private void matchPlaces() {
        List<Integer> unfed = unfed();
        if (unfed.isEmpty()) {
            if (!free.isEmpty()) {
                notes.add(Note.warning("No input is left for " + columns(free) + ", which the simulation leaves out."));
            }
            return;
        }
        String inputs = (unfed.size() == 1 ? "the input " : "the inputs ") + listed(unfed, this::input);
        if (free.size() != unfed.size()) {
            throw refusal(
                    free.isEmpty()
                            ? "The signal has no column for " + inputs
                                    + ". Add one, or choose the inputs to drive with " + Channels.INPUTS + "."
                            : "The signal has " + columns(free) + " for " + inputs
                                    + ". Give each input one column, headed by its name or"
                                    + " by u1, u2 and so on, or choose the inputs to drive with " + Channels.INPUTS
                                    + ".");
        }
        boolean areNamed =
                unfed.stream().anyMatch(input -> !signals.get(input).name().isEmpty());
        String how = "By place, " + columns(free) + (free.size() == 1 ? " feeds " : " feed ") + inputs + ".";
        if (!headings.isEmpty() && areNamed) {
            notes.add(Note.warning(how + " Head each column with its input's name, or a part that no other name has."));
        } else if (signals.size() > 1 && (areNamed || !headings.isEmpty())) {
            notes.add(Note.notice(how));
        }
        unfed.forEach(input -> feed(input, free.get(0)));
    }

    private List<Integer> unfed() {
        return IntStream.range(0, columnOf.length)
                .filter(input -> columnOf[input] == NONE)
                .boxed()
                .toList();
    }

    private String columns(List<Integer> columns) {
        return listed(
                columns,
                column -> headings.isEmpty() || headings.get(column).text().isEmpty()
                        ? "column " + (column + 1)
                        : headings.get(column).toString());
    }

    private String input(int input) {
        return signals.get(input).name().isEmpty()
                ? "u" + (input + 1)
                : "'" + signals.get(input).name() + "'";
    }

    private static String listed(List<Integer> items, IntFunction<String> label) {
        int most = 12;
        return items.stream().limit(most).map(label::apply).collect(Collectors.joining(", "))
                + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
    }

    private static RefusalException refusal(String message) {
        return new RefusalException(Kind.ARGUMENT, "%s", message.replaceAll("\\p{Cc}", " "));
    }

    /** Returns a column for each input, in the model's order. */
    DMatrixRMaj inputs() {
        return CommonOps_DDRM.extract(
                values, IntStream.range(0, values.numRows).toArray(), values.numRows, columnOf, columnOf.length, null);
    }

    /** Returns the times in seconds, if a column has them. */
    Optional<double[]> times() {
        return timeColumn == NONE
                ? Optional.empty()
                : Optional.of(IntStream.range(0, values.numRows)
                        .mapToDouble(row -> seconds * values.get(row, timeColumn))
                        .toArray());
    }

    List<Note> notes() {
        return notes;
    }
}

package org.perimor.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.io.internal.FileFaults;

/**
 * The layout of a log, whose columns are known by their headings, and may hold dates and remarks beside the numbers.
 *
 * @param withText the places of the columns that hold no numbers
 * @param headings of all columns, or nothing
 * @param firstRow the place among the lines at which the rows start, or -1 if only their content can tell
 */
record Columns(Separator separator, Set<Integer> withText, List<Cell> headings, int firstRow) {
    private static final Pattern BRACKETED = Pattern.compile("[\\[(].*[\\])]");

    private static final Pattern UNIT = Pattern.compile("[\\[(].*[\\])]|[-%°]?|"
            + "(?:[kmM]?(?:s|m|N|N[- ]?m|W|V|A|Pa|g|Hz)|sec|min|h|rad|deg|rpm|bar|K|°C)(?:/\\S+)?");

    static Columns all(Separator separator) {
        return new Columns(separator, Set.of(), List.of(), -1);
    }

    /** Finds the layout from the first lines, and from the comment before them, where NumPy puts the headings. */
    static Columns of(List<String> lines, Separator separator, String comment) {
        List<List<Cell>> rows = lines.stream().map(separator::cells).toList();
        if (rows.stream().noneMatch(Columns::hasNumber)) {
            return all(separator);
        }
        int last = headingRow(rows);
        List<List<Cell>> data = rows.subList(last + 1, rows.size()).stream()
                .filter(Columns::hasNumber)
                .toList();
        int width = data.stream().mapToInt(List::size).max().orElse(0);
        List<Cell> headings = last < 0 ? joined(separator.cells(comment), separator) : headings(rows, last, separator);
        if (last >= 0 && headings.size() == width - 1 && namesRows(data)) {
            // R writes no heading above the names of its rows.
            headings = Stream.concat(Stream.of(Cell.of("")), headings.stream()).toList();
        }
        boolean isHeaded = headings.size() > 1
                && (last < 0 ? headings.size() == width && !hasNumber(headings) : headings.size() >= width);
        Set<Integer> withText = IntStream.range(0, Math.max(width, isHeaded ? headings.size() : 0))
                .filter(column -> count(data, column, Cell::isNumber) == 0
                        || count(data, column, Cell::isNumber) < count(data, column, Cell::isLabel))
                .boxed()
                .collect(Collectors.toSet());
        return new Columns(separator, withText, isHeaded ? headings : List.of(), isHeaded ? last + 1 : -1);
    }

    private static boolean namesRows(List<List<Cell>> data) {
        return count(data, 0, Cell::isNumber) == 0
                || (data.size() > 2
                        && IntStream.range(0, data.size())
                                .allMatch(i -> data.get(i).get(0).text().equals(Integer.toString(i + 1))));
    }

    /** Returns the separator that leaves the most numbers whole, and gives the last lines alike several cells. */
    static Separator separator(List<String> lines, Separator ofNumbers) {
        List<String> filled = lines.stream()
                .filter(line -> line.chars().anyMatch(Character::isLetterOrDigit))
                .toList();
        List<String> last = filled.subList(filled.size() / 2, filled.size());
        ToLongFunction<Separator> clean = separator -> last.stream()
                .map(separator::cells)
                .filter(cells -> !cells.isEmpty() && cells.stream().noneMatch(Cell::isText))
                .count();
        if (2 * clean.applyAsLong(ofNumbers) > last.size()) {
            return ofNumbers;
        }
        return Stream.of(Separator.values())
                .filter(separator -> 2
                                * last.stream()
                                        .map(separator::cells)
                                        .filter(cells -> cells.size() > 1 && hasNumber(cells))
                                        .count()
                        > last.size())
                .findFirst()
                .orElse(ofNumbers);
    }

    /** Returns the last row without numbers before the data, or -1. A title may have one number, as "Run, 3" has. */
    private static int headingRow(List<List<Cell>> rows) {
        int heading = -1;
        for (int i = 0; i < rows.size(); i++) {
            List<Cell> row = rows.get(i);
            long numbers = row.stream().filter(Cell::isNumber).count();
            boolean isHeaded =
                    heading >= 0 && row.size() > 1 && rows.get(heading).size() >= row.size();
            if (numbers > 1 || (numbers == 1 && (isHeaded || !row.get(0).isLabel()))) {
                return heading;
            }
            if (numbers == 0
                    && !row.isEmpty()
                    && (row.stream().noneMatch(Cell::isFailedNumber) || (heading >= 0 && areUnits(row)))) {
                heading = i;
            }
        }
        return heading < rows.size() - 1 ? heading : -1;
    }

    /** A row of units may follow the names. */
    private static List<Cell> headings(List<List<Cell>> rows, int last, Separator separator) {
        List<Cell> lower = rows.get(last);
        List<Cell> upper = last > 0 ? rows.get(last - 1) : List.of();
        if (upper.size() < lower.size() || hasNumber(upper) || !areUnits(lower)) {
            return joined(lower, separator);
        }
        return IntStream.range(0, upper.size())
                .mapToObj(j -> j < lower.size() ? withUnit(upper.get(j), lower.get(j)) : upper.get(j))
                .toList();
    }

    static boolean areUnits(List<Cell> row) {
        return row.stream()
                .allMatch(cell ->
                        UNIT.matcher(cell.text()).matches() && !cell.text().matches("\\([-+.,\\dEe]*\\d\\)"));
    }

    /** Blanks also part a name from its unit. */
    private static List<Cell> joined(List<Cell> cells, Separator separator) {
        var joined = new ArrayList<Cell>();
        for (Cell cell : cells) {
            boolean isUnit = separator == Separator.BLANKS
                    && !joined.isEmpty()
                    && BRACKETED.matcher(cell.text()).matches();
            joined.add(isUnit ? withUnit(joined.remove(joined.size() - 1), cell) : cell);
        }
        return joined;
    }

    private static Cell withUnit(Cell name, Cell unit) {
        return unit.text().matches("[(\\[]?-?[)\\]]?")
                ? name
                : Cell.of(name.text() + " "
                        + (BRACKETED.matcher(unit.text()).matches() ? unit.text() : "[" + unit.text() + "]"));
    }

    private static boolean hasNumber(List<Cell> cells) {
        return cells.stream().anyMatch(Cell::isNumber);
    }

    private static long count(List<List<Cell>> rows, int column, Predicate<Cell> kind) {
        return rows.stream()
                .filter(row -> column < row.size() && kind.test(row.get(column)))
                .count();
    }

    /** Keeps the empty columns whose headings have a number, since in a table of bounds those are steps. */
    Columns withEmptySteps(List<String> lines) {
        Set<Integer> others = withText.stream()
                .filter(j -> !isHeaded() || !hasDigit(j) || !isEmpty(j, lines))
                .collect(Collectors.toSet());
        return new Columns(separator, others, headings, firstRow);
    }

    /** Returns whether the first column of a table of bounds may name the states. */
    boolean mayNameStates(List<String> lines) {
        return !isHeaded() || (!hasDigit(0) && !isEmpty(0, lines));
    }

    private boolean hasDigit(int column) {
        return headings.get(column).text().chars().anyMatch(Character::isDigit);
    }

    private boolean isEmpty(int column, List<String> lines) {
        return count(lines.stream().skip(firstRow).map(separator::cells).toList(), column, cell -> !cell.isEmpty())
                == 0;
    }

    boolean isHeaded() {
        return firstRow >= 0;
    }

    /** Returns the cells of a line that stand in columns of numbers. A line with text alone is a row with gaps. */
    List<Cell> cells(String line) {
        List<Cell> all = separator.cells(line);
        List<Cell> kept = kept(all);
        return kept.isEmpty() && !all.isEmpty() && isHeaded() ? List.of(Cell.of("")) : kept;
    }

    List<Cell> kept(List<Cell> cells) {
        return IntStream.range(0, cells.size())
                .filter(j -> !withText.contains(j))
                .mapToObj(cells::get)
                .toList();
    }

    /** Returns the headings of the columns that are left out, from a column on. */
    List<String> leftOut(int first) {
        return IntStream.range(first, headings.size())
                .filter(j -> withText.contains(j) && !headings.get(j).isEmpty())
                .mapToObj(j -> "'" + FileFaults.excerpt(headings.get(j).text()) + "'")
                .toList();
    }
}

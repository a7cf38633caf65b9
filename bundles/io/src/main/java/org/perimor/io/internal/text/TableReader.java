package org.perimor.io.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.io.Table;
import org.perimor.io.internal.FileFaults;

/**
 * Reads tables of numbers, and finds out from the first lines how they are laid out. What one file shows about its
 * commas settles the doubt in later ones: {@code 1,5} is two numbers or one.
 */
public final class TableReader {
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_CHARACTERS = 100_000;

    private static final Pattern DECLARED_SEPARATOR = Pattern.compile("(?i)\"?sep=(.)\"?");
    private static final Pattern ONE_OR_TWO_NUMBERS = Pattern.compile("[-+]?\\d++(?:,\\d++)?(?:[eEdD][-+]?\\d++)?");

    /** Nobody writes two whole numbers like this. */
    private static final Pattern SURELY_ONE_NUMBER = Pattern.compile("-0,.*|.*,(?:0\\d|\\d{7}).*");

    private static final Pattern OPEN_QUOTE = Pattern.compile("(?:^|[,;\\t|])\"");

    private static final Pattern TOTAL =
            Pattern.compile("(?i)[\\s\",;|]*+(?:(?:grand )?totals?|sum|summe|gesamt)[:\"]*+[\\s,;|]");

    private final Consumer<Note> notes;
    private final Progress progress;
    private @Nullable Boolean commaIsDecimal;

    private record Line(int number, String text) {}

    /** What a table is read for. A matrix has no column to spare, and a log may have any. */
    private enum Purpose {
        MATRIX,
        BOUNDS,
        LOG
    }

    public TableReader(Consumer<Note> notes, Progress progress) {
        this.notes = notes;
        this.progress = progress;
    }

    public Table read(Path path) throws IOException {
        return read(path, Purpose.MATRIX);
    }

    /** Reads a log: its columns of text are left out, and its headings are looked for harder. */
    public Table readColumns(Path path) throws IOException {
        return read(path, Purpose.LOG);
    }

    /** Reads a table in which 0 stands for a value that is not there. */
    public DMatrixRMaj readTruncatedValues(Path path) throws IOException {
        return read(path, Purpose.BOUNDS).truncatedValues(notes);
    }

    private ReadTable read(Path path, Purpose purpose) throws IOException {
        try (var file = new TextFile(path, progress)) {
            String comment = leadingComment(file);
            List<Line> sample = sample(file);
            Optional<Separator> declared = sample.stream()
                    .limit(1)
                    .map(line -> DECLARED_SEPARATOR.matcher(line.text()))
                    .filter(Matcher::matches)
                    .flatMap(matcher -> Separator.of(matcher.group(1).charAt(0)).stream())
                    .findFirst();
            List<Line> content = sample.subList(declared.isPresent() ? 1 : 0, sample.size());
            Columns columns = columns(content, declared, comment, purpose, path);
            Separator separator = columns.separator();
            var rows = new TableRows(path, separator == Separator.SEMICOLON, notes);
            if (columns.isHeaded()) {
                rows.head(columns.kept(columns.headings()));
            }
            Consumer<Line> add = line -> {
                if ((purpose == Purpose.LOG || columns.isHeaded() || rows.hasLabels())
                        && TOTAL.matcher(line.text()).lookingAt()) {
                    notes.accept(
                            Note.notice(path + ": Line " + line.number() + " sums up the others, and was left out."));
                } else {
                    rows.add(line.number(), isComment(line.text()) ? List.of() : columns.cells(line.text()));
                }
            };
            content.subList(Math.max(0, columns.firstRow()), content.size()).forEach(add);
            while (file.hasNext()) {
                add.accept(next(file));
            }
            ReadTable table = rows.table(purpose == Purpose.BOUNDS);
            if (purpose == Purpose.LOG && table.headers().isEmpty() && rows.hasHeading() && table.width() > 1) {
                notes.accept(
                        Note.warning(path + ": The line above the numbers does not have one heading for each column,"
                                + " so the columns count by their places."));
            }
            if (purpose == Purpose.BOUNDS && table.headers().isEmpty()) {
                warnOfEmptyEdges(content, separator, path);
            }
            if (rows.hasDecimalCommas() || separator == Separator.COMMA) {
                commaIsDecimal = rows.hasDecimalCommas();
            } else if (content.stream().anyMatch(line -> Separator.SEMICOLON.occursIn(line.text()))) {
                commaIsDecimal = true;
            }
            return table;
        }
    }

    /** Without headings, an empty column at an edge is a margin, or a step whose values are missing. */
    private void warnOfEmptyEdges(List<Line> content, Separator separator, Path path) {
        List<String> lines = content.stream()
                .map(Line::text)
                .filter(line -> separator.cells(line).stream().anyMatch(Cell::isNumber))
                .toList();
        if (separator == Separator.BAR || separator == Separator.BLANKS || lines.isEmpty()) {
            return;
        }
        int filled = lines.stream()
                .mapToInt(line -> separator.cells(line).size())
                .max()
                .orElse(0);
        boolean isFirst =
                lines.stream().allMatch(line -> separator.cells(line).get(0).isEmpty());
        boolean isLast = lines.stream().anyMatch(line -> separator.split(line).size() > filled);
        if (isFirst || isLast) {
            notes.accept(Note.warning(path + ": The "
                    + (isFirst && isLast
                            ? "first and the last columns are"
                            : isFirst ? "first column is" : "last column is")
                    + " empty, and counted as no step. The bound holds only if no values are missing there. Fill in"
                    + " a step, with 0 if it truncates nothing, or remove the spare separators."));
        }
    }

    private Columns columns(
            List<Line> content, Optional<Separator> declared, String comment, Purpose purpose, Path path) {
        Separator ofNumbers = declared.orElseGet(() -> detect(content, path));
        if (purpose == Purpose.MATRIX) {
            return Columns.all(ofNumbers);
        }
        List<String> lines = content.stream().map(Line::text).toList();
        Columns columns = Columns.of(lines, declared.orElseGet(() -> Columns.separator(lines, ofNumbers)), comment);
        boolean isLog = purpose == Purpose.LOG;
        columns = isLog ? columns : columns.withEmptySteps(lines);
        List<String> leftOut = columns.leftOut(!isLog && columns.mayNameStates(lines) ? 1 : 0);
        if (!leftOut.isEmpty()) {
            notes.accept(new Note(
                    !isLog, path + ": Columns without numbers were left out: " + String.join(", ", leftOut) + "."));
        }
        return isLog || columns.isHeaded() ? columns : Columns.all(ofNumbers);
    }

    /** Returns the next line, with those that a cell in quotes runs on to. */
    private static Line next(TextFile file) throws IOException {
        var text = new StringBuilder(file.next());
        int number = file.lineNumber();
        boolean isOpen = !isComment(text.toString()) && OPEN_QUOTE.matcher(text).find() && hasOddQuotes(text);
        while (isOpen) {
            if (!file.hasNext()) {
                throw FileFaults.badFile("In line %d, a quotation mark is never closed. Close or remove it.", number);
            }
            String more = file.next();
            text.append(' ').append(more);
            isOpen = !hasOddQuotes(more);
        }
        return new Line(number, text.toString());
    }

    private static boolean hasOddQuotes(CharSequence text) {
        return text.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    /** Moves past the comments at the top, and returns the last without its mark. */
    private static String leadingComment(TextFile file) throws IOException {
        String comment = "";
        while (file.skipBlankLines() && isComment(file.peek()) && file.peek().indexOf(0) < 0) {
            comment = file.next().strip().replaceFirst("^[#%]+|^```.*", "");
        }
        return comment;
    }

    private static List<Line> sample(TextFile file) throws IOException {
        var sample = new ArrayList<Line>();
        long characters = 0;
        while (sample.size() < SAMPLE_LINES && characters < SAMPLE_CHARACTERS && file.skipBlankLines()) {
            if (file.peek().indexOf(0) >= 0 || file.peek().startsWith("PK\3\4")) {
                throw FileFaults.badFile("This is not a text file. Save the table as CSV.");
            }
            Line line = next(file);
            if (!isComment(line.text())) {
                sample.add(line);
                characters += line.text().length();
            }
        }
        return sample;
    }

    private static boolean isComment(String line) {
        String text = line.stripLeading();
        return text.startsWith("%")
                || text.startsWith("```")
                || (text.startsWith("#") && !text.matches("(?s)#(N/A|[A-Z/0]+[!?]|[,;\t]).*"));
    }

    private Separator detect(List<Line> sample, Path path) {
        List<String> lines = sample.stream().map(Line::text).toList();
        Separator best = Separator.best(lines);
        List<String> numeric = lines.stream()
                .map(TextFile::trim)
                .filter(line -> best.cells(line).stream().anyMatch(Cell::isNumber))
                .toList();
        boolean isInDoubt = best != Separator.COMMA
                && numeric.stream().allMatch(ONE_OR_TWO_NUMBERS.asMatchPredicate())
                && numeric.stream().anyMatch(Separator.COMMA::occursIn);
        return isInDoubt ? settle(lines, numeric, path) : best;
    }

    /** Chooses between one column with decimal commas and two columns of whole numbers. */
    private Separator settle(List<String> lines, List<String> numeric, Path path) {
        if (numeric.stream().anyMatch(SURELY_ONE_NUMBER.asMatchPredicate())) {
            return Separator.SEMICOLON;
        }
        if (commaIsDecimal != null) {
            return commaIsDecimal ? Separator.SEMICOLON : Separator.COMMA;
        }
        boolean hasTwoHeadings = lines.size() > numeric.size()
                && Separator.COMMA
                                .cells(lines.get(lines.size() - numeric.size() - 1))
                                .size()
                        == 2;
        if (!hasTwoHeadings) {
            String example = numeric.stream()
                    .filter(Separator.COMMA::occursIn)
                    .findFirst()
                    .orElseThrow();
            notes.accept(Note.warning(path + ": '" + FileFaults.excerpt(example) + "' was read as two numbers. If the"
                    + " comma is a decimal mark, make 'sep=;' the first line; 'sep=,' confirms two numbers."));
        }
        return Separator.COMMA;
    }
}

package org.perimor.io.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    private final Consumer<Note> notes;
    private final Progress progress;
    private @Nullable Boolean commaIsDecimal;

    private record Line(int number, String text) {}

    public TableReader(Consumer<Note> notes, Progress progress) {
        this.notes = notes;
        this.progress = progress;
    }

    public Table read(Path path) throws IOException {
        try (var file = new TextFile(path, progress)) {
            List<Line> sample = sample(file);
            Optional<Separator> declared = sample.stream()
                    .limit(1)
                    .map(line -> DECLARED_SEPARATOR.matcher(line.text()))
                    .filter(Matcher::matches)
                    .flatMap(matcher -> Separator.of(matcher.group(1).charAt(0)).stream())
                    .findFirst();
            List<Line> content = sample.subList(declared.isPresent() ? 1 : 0, sample.size());
            Separator separator = declared.orElseGet(() -> detect(content, path));
            var rows = new TableRows(path, separator == Separator.SEMICOLON, notes);
            content.forEach(line -> rows.add(line.number(), separator.cells(line.text())));
            while (file.hasNext()) {
                String text = file.next();
                rows.add(file.lineNumber(), isComment(text) ? List.of() : separator.cells(text));
            }
            Table table = rows.table();
            if (rows.hasDecimalCommas() || separator == Separator.COMMA) {
                commaIsDecimal = rows.hasDecimalCommas();
            } else if (content.stream().anyMatch(line -> Separator.SEMICOLON.occursIn(line.text()))) {
                commaIsDecimal = true;
            }
            return table;
        }
    }

    private static List<Line> sample(TextFile file) throws IOException {
        var sample = new ArrayList<Line>();
        long characters = 0;
        while (sample.size() < SAMPLE_LINES && characters < SAMPLE_CHARACTERS && file.skipBlankLines()) {
            String text = file.next();
            if (text.indexOf(0) >= 0 || text.startsWith("PK\3\4")) {
                throw FileFaults.badFile("This is not a text file. Save the table as CSV.");
            }
            if (!isComment(text)) {
                sample.add(new Line(file.lineNumber(), text));
                characters += text.length();
            }
        }
        return sample;
    }

    private static boolean isComment(String line) {
        String text = line.stripLeading();
        return text.startsWith("%") || (text.startsWith("#") && !text.matches("(?s)#(N/A|[A-Z/0]+[!?]|[,;\t]).*"));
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

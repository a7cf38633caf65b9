package org.perimor.io.internal.turbine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.text.Numerals;
import org.perimor.io.internal.text.TextFile;

/** The lines at the top of a file that give a label and then a number. */
final class Summary {
    private final List<String> lines = new ArrayList<>();

    /** Reads up to the first list of signals. */
    Summary(TextFile file) throws IOException {
        while (file.skipBlankLines()
                && !TextFile.trim(file.peek()).matches("(Order of [^,]*:|Linearized [sS]tate).*")) {
            lines.add(String.join(" ", TextFile.words(file.next())));
        }
    }

    /** Returns the first number after a label, if the label is there. */
    OptionalDouble find(String label) {
        return lines.stream()
                .filter(line -> line.contains(label))
                .flatMap(line -> TextFile.words(line.substring(line.indexOf(label) + label.length())).stream())
                .flatMapToDouble(word -> Numerals.parse(word.replace(',', '.')).stream())
                .findFirst();
    }

    double number(String label) {
        double value = find(label).orElse(Double.NaN);
        if (lines.stream().anyMatch(line -> line.contains(label) && line.contains("**")) && Double.isNaN(value)) {
            throw FileFaults.badFile(
                    "The header has asterisks for '%s', as Fortran prints a number that"
                            + " is too wide. Put the number in their place.",
                    label);
        }
        if (!Double.isFinite(value)) {
            throw FileFaults.damaged("its header gives no number for '" + label + "'");
        }
        return value;
    }

    int count(String label) {
        return Limits.count((long) number(label));
    }
}

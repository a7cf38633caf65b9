package org.perimor.io.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What stands between the cells of a table. Where two fit equally well, the earlier is the likelier. */
enum Separator {
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    COMMA(','),
    BLANKS(' ');

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    static Optional<Separator> of(char mark) {
        return Arrays.stream(values()).filter(value -> value.mark == mark).findFirst();
    }

    /** Returns the separator that turns most lines into numbers. */
    static Separator best(List<String> lines) {
        return Collections.max(
                List.of(values()),
                Comparator.comparingInt(
                        candidate -> lines.stream().mapToInt(candidate::merit).sum()));
    }

    /** A row of numbers counts most, one with a label in front less, and one that only starts with a number least. */
    private int merit(String line) {
        List<Cell> cells = cells(line);
        if (cells.isEmpty()) {
            return 0;
        }
        if (cells.stream().skip(1).anyMatch(Cell::isText)) {
            return cells.get(0).isNumber() ? 1 : 0;
        }
        return !cells.get(0).isText() ? 4 : cells.size() > 1 && cells.get(0).isLabel() ? 2 : 0;
    }

    boolean occursIn(String line) {
        return line.indexOf(mark) >= 0;
    }

    /** Returns the cells of a line, without the empty ones at its end. */
    List<Cell> cells(String line) {
        var cells = new ArrayList<Cell>();
        for (String text : split(line)) {
            if (this != BLANKS || !text.isEmpty()) {
                cells.add(Cell.of(TextFile.trim(text)));
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Returns the text of all cells, also of the empty ones at the end. */
    List<String> split(String line) {
        if (line.indexOf('"') >= 0) {
            return Csv.quotedCells(this == BLANKS ? line.replace('\t', ' ') : line, mark);
        }
        return this == BLANKS ? TextFile.words(line) : Arrays.asList(line.split(this == BAR ? "\\|" : "" + mark, -1));
    }
}

package org.perimor.io.mapping;

/**
 * A variable of real numbers that {@code --map} can name.
 *
 * @param name as {@code --map} takes it, such as {@code AMat} or {@code run.lin.F}
 * @param steps the number of its pages or cells, of which the first has these rows and columns
 */
public record Candidate(String name, int rows, int columns, int steps) {
    /** Returns whether this is one number, as a period or the time of a step is. */
    public boolean isScalar() {
        return rows == 1 && columns == 1 && steps == 1;
    }

    /** Returns the size as people write it, such as {@code 10x2} or {@code 10x2x36}. */
    public String size() {
        return rows + "x" + columns + (steps == 1 ? "" : "x" + steps);
    }

    /** Returns the name with the size. */
    public String label() {
        return name + " (" + size() + ")";
    }
}

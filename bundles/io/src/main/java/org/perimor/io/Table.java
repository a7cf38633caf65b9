package org.perimor.io;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** A table of numbers from a text file. Clients do not implement this interface. */
public interface Table {
    /** Returns the heading of each column, or nothing if the file has no header row. */
    List<String> headers();

    /** Returns copies of the rows. They may differ in length, and have NaN for an empty cell. */
    List<double[]> rows();

    /**
     * Returns the table as a matrix, without the columns that are empty throughout.
     *
     * @throws org.perimor.core.RefusalException if another cell is empty or missing, naming the file and the line
     */
    DMatrixRMaj matrix();

    /** Returns the table as a matrix with 0 for each cell that is empty or missing. */
    DMatrixRMaj padded();
}

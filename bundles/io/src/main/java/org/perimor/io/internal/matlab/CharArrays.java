package org.perimor.io.internal.matlab;

import java.util.Arrays;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.variables.Value;

/** MATLAB's arrays of characters, which are stored by columns and padded with blanks. */
final class CharArrays {
    private CharArrays() {}

    static String ofCodes(double[] codes) {
        var text = new StringBuilder();
        Arrays.stream(codes).forEach(code -> text.appendCodePoint((int) code));
        return text.toString();
    }

    /** Returns one text, or a list of texts if there are several rows. */
    static Value rows(int rows, String byColumns) {
        if (rows <= 1) {
            return new Value.Text(byColumns);
        }
        Limits.requireStored(rows, byColumns.length());
        return Value.Cells.row(rows, row -> {
            var text = new StringBuilder();
            for (int at = row; at < byColumns.length(); at += rows) {
                text.append(byColumns.charAt(at));
            }
            return new Value.Text(text.toString().stripTrailing());
        });
    }
}

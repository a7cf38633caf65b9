package org.perimor.ui.internal.outline;

import java.util.List;
import org.ejml.data.DMatrix;
import org.perimor.core.model.Model;
import org.perimor.ui.internal.Wording;

/** The matrices of a step. */
public enum MatrixName {
    A,
    B,
    C,
    D,
    E;

    /** Returns those that a model has. */
    public static List<MatrixName> of(Model model) {
        return model.isDescriptor() ? List.of(values()) : List.of(A, B, C, D);
    }

    /** Returns a copy of this matrix at a step. */
    public DMatrix in(Model model, int step) {
        return switch (this) {
            case A -> model.a(step);
            case B -> model.b(step);
            case C -> model.c(step);
            case D -> model.d(step);
            case E -> model.e(step).orElseThrow();
        };
    }

    /** Returns what a row of this matrix stands for. */
    public String row(Model model, int index) {
        if (this == C || this == D) {
            return Wording.signal(model.names().outputs(), "output", index);
        }
        return model.isDescriptor()
                ? "equation " + (index + 1)
                : Wording.signal(model.names().states(), "state", index);
    }

    /** Returns what a column of this matrix stands for. */
    public String column(Model model, int index) {
        return this == B || this == D
                ? Wording.signal(model.names().inputs(), "input", index)
                : Wording.signal(model.names().states(), "state", index);
    }
}

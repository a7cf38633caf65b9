package org.perimor.contracts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Option;
import org.perimor.core.Progress;

/** What methods and formats owe alike. */
final class Obligations {
    /** Asks for the work to stop from the start. */
    static final Progress CANCELLED = new Progress() {
        @Override
        public void report(String task, double fraction) {}

        @Override
        public boolean isCancelled() {
            return true;
        }
    };

    private static final String NAME = "[a-z][a-z0-9]*(-[a-z0-9]+)*";

    private Obligations() {}

    static void assertDeclared(Object extension, String id, String label, List<Option<?>> options) {
        assertDoesNotThrow(
                () -> extension.getClass().getConstructor().newInstance(),
                "The class and its constructor without arguments are public");
        assertTrue(id.matches(NAME), "The id is in lower case with hyphens: " + id);
        assertFalse(label.isBlank(), "There is a label");
        for (Option<?> option : options) {
            assertTrue(option.name().matches(NAME), "An option's name is in lower case with hyphens: " + option);
            assertFalse(option.description().isBlank(), option + " has a description");
        }
        assertEquals(
                options.size(), options.stream().map(Option::name).distinct().count(), "Options differ in name");
    }

    static void assertNoneShadowed(List<Option<?>> own, List<Option<?>> shared) {
        for (Option<?> option : own) {
            assertTrue(
                    shared.stream().noneMatch(other -> other.name().equals(option.name())),
                    option + " is not one of the shared options");
        }
    }

    /** Compares entry by entry, whether the matrices are dense or sparse. */
    static void assertSameMatrix(DMatrix expected, DMatrix actual, double tolerance, String name) {
        assertEquals(expected.getNumRows(), actual.getNumRows(), "The rows of " + name);
        assertEquals(expected.getNumCols(), actual.getNumCols(), "The columns of " + name);
        assertArrayEquals(new DMatrixRMaj(expected).data, new DMatrixRMaj(actual).data, tolerance, name);
    }
}

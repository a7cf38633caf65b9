package org.perimor.contracts;

import org.junit.jupiter.api.Nested;
import org.perimor.io.Format;
import org.perimor.io.ModelFiles;

/** Perimor's own formats owe what it asks of others. */
class OwnFormatsTest {
    private static Format installed(String id) {
        return ModelFiles.installed().formats().stream()
                .filter(format -> format.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @Nested
    class Mat extends FormatContract {
        @Override
        protected Format format() {
            return installed("mat");
        }
    }
}

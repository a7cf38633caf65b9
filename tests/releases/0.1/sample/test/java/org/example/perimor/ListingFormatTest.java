package org.example.perimor;

import org.perimor.contracts.FormatContract;
import org.perimor.io.Format;

class ListingFormatTest extends FormatContract {
    @Override
    protected Format format() {
        return new ListingFormat();
    }
}

package org.perimor.ui.internal.chart;

import java.util.function.DoubleToIntFunction;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.perimor.ui.parts.Theme;

/** Colours, as {@code 0xRRGGBB}, for the numbers from 0 to 1. */
record ColorScale(DoubleToIntFunction colors) {
    /** How many colours an indexed image takes from a scale. Two scales and a background fit in one byte. */
    static final int LEVELS = 127;

    /** Returns the level, from 0, of a number from 0 to 1. */
    static int level(double fraction) {
        return (int) Math.round(Math.max(0, Math.min(1, fraction)) * (LEVELS - 1));
    }

    /** Returns this scale, moved a part of the way towards one colour. */
    ColorScale fadedTo(RGB color, double weight) {
        return new ColorScale(fraction -> Theme.packed(Theme.mix(color(fraction), color, weight)));
    }

    /** Returns the colours of an indexed image: the background, then this scale's levels, then the other's. */
    PaletteData indexedWith(ColorScale other, RGB background) {
        var indexed = new RGB[1 + 2 * LEVELS];
        indexed[0] = background;
        for (int level = 0; level < LEVELS; level++) {
            indexed[1 + level] = color(level / (LEVELS - 1.0));
            indexed[1 + LEVELS + level] = other.color(level / (LEVELS - 1.0));
        }
        return new PaletteData(indexed);
    }

    /** Draws the scale as a bar, with 1 at the top. */
    void drawBar(GC gc, Rectangle bar) {
        for (int y = 0; y < bar.height; y++) {
            gc.setBackground(new Color(color(1 - (double) y / bar.height)));
            gc.fillRectangle(bar.x, bar.y + y, bar.width, 1);
        }
    }

    private RGB color(double fraction) {
        return Theme.unpacked(colors.applyAsInt(fraction));
    }
}

package org.perimor.report.plot;

/** The colours of a plot, each as {@code 0xRRGGBB}. The series stay apart for the colour-blind. */
public record Palette(boolean isDark, int background, int foreground) {
    public static final Palette LIGHT = new Palette(false, 0xffffff, 0x24292f);
    public static final Palette DARK = new Palette(true, 0x2f2f2f, 0xdcdcdc);

    private static final int[] ON_LIGHT = {0x0b6cb5, 0xe08600, 0xc42f3c, 0x7b4fb0, 0x0c8f6b, 0x8a6236, 0xc95fa4};
    private static final int[] ON_DARK = {0x5cb3f2, 0xffb340, 0xff7580, 0xbf9cf0, 0x45cfa4, 0xcfa979, 0xf0a0d4};

    /** The hues before this one stand for the original, the reduced model, the error and its bound. */
    private static final int FIRST_SPARE = 4;

    private static final int[] SHADES = {0xf4f8e4, 0xbfe3c0, 0x66bec2, 0x2f88bd, 0x27509e};
    private static final int[] DARK_SHADES = {0x232a4d, 0x27558c, 0x2585a0, 0x47b398, 0xa5d67c};

    /** Returns this palette on a theme's own colours. */
    public Palette on(int otherBackground, int otherForeground) {
        return new Palette(isDark, otherBackground, otherForeground);
    }

    /** Returns the colour of a role; {@code turn} tells apart the series of one role. */
    public int colour(Series.Role role, int turn) {
        int[] hues = isDark ? ON_DARK : ON_LIGHT;
        return switch (role) {
            case ORIGINAL -> hues[0];
            case REDUCED -> hues[1];
            case ERROR -> hues[2];
            case UPPER -> hues[3];
            case LOWER -> hues[4];
            case CUT -> isDark ? 0xff8f4d : 0xe0480b;
            case GUIDE -> faded(0.4);
            case KEPT -> hues[FIRST_SPARE + turn % (hues.length - FIRST_SPARE)];
            case OTHER -> hues[turn % hues.length];
        };
    }

    /** Returns the colour of a size from 0 to 1. The larger stands out more from the background. */
    public int shade(double size) {
        int[] stops = isDark ? DARK_SHADES : SHADES;
        double place = Math.max(0, Math.min(1, size)) * (stops.length - 1);
        int stop = Math.min((int) place, stops.length - 2);
        return blend(stops[stop], stops[stop + 1], place - stop);
    }

    /** Returns the colour of a value from -1 to 1. */
    public int signedShade(double value) {
        int hue = colour(value < 0 ? Series.Role.ORIGINAL : Series.Role.ERROR, 0);
        return blend(background, hue, Math.min(1, Math.abs(value)));
    }

    /** Returns the colour that lies this share of the way from the background to the text. */
    int faded(double share) {
        return blend(background, foreground, share);
    }

    private static int blend(int from, int to, double share) {
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            rgb |= (int) Math.round((1 - share) * ((from >> shift) & 0xff) + share * ((to >> shift) & 0xff)) << shift;
        }
        return rgb;
    }
}

package org.perimor.ui.parts;

import java.util.Arrays;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.perimor.report.plot.Palette;
import org.perimor.report.plot.Series;

/** The colours of drawn widgets, which follow the workbench's light or dark theme and match those of the plots. */
public record Theme(Palette palette) {
    private static final int FADING = 160;

    /** Returns the colours that suit the background which the workbench gave to a control. */
    public static Theme of(Control control) {
        RGB themed = control.getBackground().getRGB();
        Palette plain = themed.getHSB()[2] < 0.5 ? Palette.DARK : Palette.LIGHT;
        return new Theme(plain.on(packed(themed), plain.foreground()));
    }

    /** Has a dialog's disabled buttons look it. The dark theme gives their text one colour for all states. */
    public static void fadeDisabledButtons(Shell dialog) {
        dialog.addListener(SWT.Show, event -> fadeWhenDisabled(dialog));
    }

    private static void fadeWhenDisabled(Control control) {
        if (control instanceof Composite parent) {
            Arrays.stream(parent.getChildren()).forEach(Theme::fadeWhenDisabled);
        } else if (control instanceof Button button) {
            button.addListener(SWT.Paint, event -> {
                Theme theme = of(button.getParent());
                if (!button.isEnabled() && theme.palette().isDark()) {
                    event.gc.setAlpha(FADING);
                    event.gc.setBackground(theme.background());
                    event.gc.fillRectangle(0, 0, button.getSize().x, button.getSize().y);
                }
            });
        }
    }

    /** Returns the colour behind everything. */
    public Color background() {
        return new Color(unpacked(palette.background()));
    }

    /** Returns the colour of text. */
    public Color foreground() {
        return new Color(unpacked(palette.foreground()));
    }

    /** Returns the colour of the cut and of the selection. */
    public Color accent() {
        return color(Series.Role.CUT);
    }

    /** Returns the colour that plots give to a role. */
    public Color color(Series.Role role) {
        return new Color(unpacked(palette.colour(role, 0)));
    }

    /** Returns a colour between the background, at 0, and the foreground, at 1. */
    public Color shade(double weight) {
        return new Color(mix(background().getRGB(), foreground().getRGB(), weight));
    }

    /** Returns a colour between two, at 0 and at 1. */
    public static RGB mix(RGB from, RGB to, double weight) {
        return new RGB(
                (int) Math.round(from.red + weight * (to.red - from.red)),
                (int) Math.round(from.green + weight * (to.green - from.green)),
                (int) Math.round(from.blue + weight * (to.blue - from.blue)));
    }

    /** Returns a colour as {@code 0xRRGGBB}. */
    public static int packed(RGB color) {
        return color.red << 16 | color.green << 8 | color.blue;
    }

    /** Returns the colour {@code 0xRRGGBB}. */
    public static RGB unpacked(int color) {
        return new RGB(color >> 16 & 0xff, color >> 8 & 0xff, color & 0xff);
    }
}

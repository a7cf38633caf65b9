package org.perimor.ui.internal.chart;

import org.eclipse.swt.graphics.Rectangle;

/**
 * The part of a {@link HankelGrid} that is on screen, and where. Steps run to the right and states upwards.
 *
 * @param area the pixels of the cells
 */
record MapFrame(Rectangle area, int firstStep, int steps, int states) {
    /** Returns the left edge of a step. */
    int x(double step) {
        return area.x + (int) Math.round((step - firstStep) * area.width / steps);
    }

    /** Returns the height of a cut that keeps this many states. */
    int y(double order) {
        return area.y + area.height - (int) Math.round(Math.min(order, states) * area.height / states);
    }

    /** Returns the step on screen that is nearest to a pixel. */
    int stepAt(int x) {
        return firstStep + (int) Math.max(0, Math.min(steps - 1, (x - area.x + 0.5) * steps / area.width));
    }

    /** Returns the number of states below a pixel, which is not a whole number. */
    double orderAt(int y) {
        return (area.y + area.height - y - 0.5) * states / area.height;
    }
}

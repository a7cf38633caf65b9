/** The widgets that draw: plots, the map of Hankel singular values, and matrices. */
@NullMarked
package org.perimor.ui.internal.chart;

import org.jspecify.annotations.NullMarked;

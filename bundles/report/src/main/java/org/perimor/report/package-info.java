/** Plots as plain data, and the HTML report. */
@NullMarked
package org.perimor.report;

import org.jspecify.annotations.NullMarked;

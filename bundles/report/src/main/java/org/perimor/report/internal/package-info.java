/** The parts of the HTML report. */
@NullMarked
package org.perimor.report.internal;

import org.jspecify.annotations.NullMarked;

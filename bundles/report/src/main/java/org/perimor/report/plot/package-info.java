/** Plots as plain data, and their drawing. Only Perimor's own bundles may use this package. */
@NullMarked
package org.perimor.report.plot;

import org.jspecify.annotations.NullMarked;

/** Measures Perimor, beside SLICOT where that does the same job. docs/performance.md describes the method. */
@NullMarked
package org.perimor.benchmarks;

import org.jspecify.annotations.NullMarked;

/** Varga (1999): square-root and balancing-free truncation, and the minimal realization. */
@NullMarked
package org.perimor.core.reduction.internal.squareroot;

import org.jspecify.annotations.NullMarked;

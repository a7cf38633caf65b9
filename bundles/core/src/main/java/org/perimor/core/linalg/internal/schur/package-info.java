/**
 * The periodic QR and QZ algorithms, and the equations that their triangular forms make easy. Factor {@code k} maps
 * space {@code k} to space {@code k + 1}, and the last factor leads back to space 0.
 */
@NullMarked
package org.perimor.core.linalg.internal.schur;

import org.jspecify.annotations.NullMarked;

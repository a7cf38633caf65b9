/** Arithmetic with 32 digits, for residuals and for changes of state that must not round. */
@NullMarked
package org.perimor.core.linalg.internal.precise;

import org.jspecify.annotations.NullMarked;

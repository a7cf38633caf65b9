/** Bounds on the error of a truncation. */
@NullMarked
package org.perimor.core.bound;

import org.jspecify.annotations.NullMarked;

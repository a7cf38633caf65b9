/** The choice of back end, and the periodic Schur form. */
@NullMarked
package org.perimor.core.linalg;

import org.jspecify.annotations.NullMarked;

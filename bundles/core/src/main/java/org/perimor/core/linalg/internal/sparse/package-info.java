/** Direct solves with sparse matrices: EJML's factorisation, and the ordering that it lacks. */
@NullMarked
package org.perimor.core.linalg.internal.sparse;

import org.jspecify.annotations.NullMarked;

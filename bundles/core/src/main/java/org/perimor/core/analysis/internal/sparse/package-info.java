/** Stability, response, norms and time steps of a model that is too large for any dense matrix of its order. */
@NullMarked
package org.perimor.core.analysis.internal.sparse;

import org.jspecify.annotations.NullMarked;

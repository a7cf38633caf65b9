/** Chahlaoui and Van Dooren (2002): truncation on low-rank Gramians. */
@NullMarked
package org.perimor.core.reduction.internal.lowrank;

import org.jspecify.annotations.NullMarked;

/** Norms and responses of bare matrices. */
@NullMarked
package org.perimor.core.analysis.internal;

import org.jspecify.annotations.NullMarked;

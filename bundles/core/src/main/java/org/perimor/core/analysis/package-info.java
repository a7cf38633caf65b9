/** What can be said of one model: sizes, stability, norms and responses. */
@NullMarked
package org.perimor.core.analysis;

import org.jspecify.annotations.NullMarked;

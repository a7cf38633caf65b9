/** The file that keeps a study of reductions. It is for Perimor's own bundles, and no promised API. */
@NullMarked
package org.perimor.io.reduction;

import org.jspecify.annotations.NullMarked;

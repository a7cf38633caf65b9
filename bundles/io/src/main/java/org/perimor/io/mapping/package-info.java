/** Suggests which variables of a file hold a model. Only Perimor's own bundles may use this package. */
@NullMarked
package org.perimor.io.mapping;

import org.jspecify.annotations.NullMarked;

/** How a model is stored and checked, and the bare matrices that algorithms work on. */
@NullMarked
package org.perimor.core.model.internal;

import org.jspecify.annotations.NullMarked;

/** Perimor's own file format. */
@NullMarked
package org.perimor.io.internal.json;

import org.jspecify.annotations.NullMarked;

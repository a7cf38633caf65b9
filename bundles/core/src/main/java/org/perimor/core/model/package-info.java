/** The one model type. */
@NullMarked
package org.perimor.core.model;

import org.jspecify.annotations.NullMarked;

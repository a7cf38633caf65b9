/**
 * Farhood and Dullerud (2006): the generalised Gramians of a model with a transient, and the bounds that they prove.
 */
@NullMarked
package org.perimor.core.bound.internal.timevarying;

import org.jspecify.annotations.NullMarked;

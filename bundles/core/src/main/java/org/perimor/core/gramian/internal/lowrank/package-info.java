/**
 * Gramian factors of few columns, for models whose matrices can only be applied to vectors. Here a factor {@code S} is
 * tall, and its Gramian is {@code S S'}.
 */
@NullMarked
package org.perimor.core.gramian.internal.lowrank;

import org.jspecify.annotations.NullMarked;

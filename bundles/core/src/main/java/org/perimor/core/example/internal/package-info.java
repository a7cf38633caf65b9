/** One class for each example. */
@NullMarked
package org.perimor.core.example.internal;

import org.jspecify.annotations.NullMarked;

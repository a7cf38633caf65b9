/** Models that are generated from their equations. */
@NullMarked
package org.perimor.core.example;

import org.jspecify.annotations.NullMarked;

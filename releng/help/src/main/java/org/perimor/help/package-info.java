/** A step of the build: the manual as Eclipse help. */
@NullMarked
package org.perimor.help;

import org.jspecify.annotations.NullMarked;

/** Reading and writing models. */
@NullMarked
package org.perimor.io;

import org.jspecify.annotations.NullMarked;

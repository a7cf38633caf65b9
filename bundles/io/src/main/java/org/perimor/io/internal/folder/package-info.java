/** Folders with one text file for each matrix. */
@NullMarked
package org.perimor.io.internal.folder;

import org.jspecify.annotations.NullMarked;

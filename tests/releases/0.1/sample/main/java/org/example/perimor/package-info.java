/** A sample extension of Perimor, written against the exported API alone. */
@NullMarked
package org.example.perimor;

import org.jspecify.annotations.NullMarked;

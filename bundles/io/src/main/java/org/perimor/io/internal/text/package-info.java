/** Text as people and programs save it: encodings, numbers and tables. */
@NullMarked
package org.perimor.io.internal.text;

import org.jspecify.annotations.NullMarked;

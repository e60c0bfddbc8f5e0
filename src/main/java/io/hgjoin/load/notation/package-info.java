/** Parsers of the plain-text notations for graphs: DOT, GML, Pajek and others. Internal. */
@NullMarked
package io.hgjoin.load.notation;

import org.jspecify.annotations.NullMarked;

/** Gathers nodes, edges and values, and encodes them as an immutable graph. Internal. */
@NullMarked
package io.hgjoin.builder;

import org.jspecify.annotations.NullMarked;

/**
 * Turns a source into a graph; {@link io.hgjoin.load.Loader} is the way in. Internal: not part of
 * the API.
 */
@NullMarked
package io.hgjoin.load;

import org.jspecify.annotations.NullMarked;

/**
 * A graph with its labels: whether one node reaches another, over all edges or some types.
 * Internal.
 */
@NullMarked
package io.hgjoin.index;

import org.jspecify.annotations.NullMarked;

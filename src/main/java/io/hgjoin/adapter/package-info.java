/**
 * A graph as Calcite schemas: a table for each tag, and the {@code hgjoin} tables.
 *
 * <p>Internal: not part of the API.
 */
@NullMarked
package io.hgjoin.adapter;

import org.jspecify.annotations.NullMarked;

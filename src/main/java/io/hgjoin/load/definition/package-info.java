/**
 * Reads a {@code .graph.json} file, and the database tables that it names. Internal: not part of
 * the API.
 */
@NullMarked
package io.hgjoin.load.definition;

import org.jspecify.annotations.NullMarked;

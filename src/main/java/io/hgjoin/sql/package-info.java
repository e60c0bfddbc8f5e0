/**
 * The graph in SQL: the parser, and the functions that its infix forms call.
 *
 * <p>Internal: not part of the API.
 */
@NullMarked
package io.hgjoin.sql;

import org.jspecify.annotations.NullMarked;

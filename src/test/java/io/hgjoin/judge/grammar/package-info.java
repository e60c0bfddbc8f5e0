/**
 * The seeded generator of statements, with a class for each part of SQL's grammar.
 *
 * <p>It writes only statements whose rows the standard determines: orders are total where they
 * matter, a scalar sub-query has at most one row, recursions end, and numbers stay small and exact.
 */
@NullMarked
package io.hgjoin.judge.grammar;

import org.jspecify.annotations.NullMarked;

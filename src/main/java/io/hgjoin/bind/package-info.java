/**
 * Turns a validated statement into relational algebra. Calcite converts the plain expressions;
 * names, sub-queries, groups, windows and recursion are done here. Internal.
 */
@NullMarked
package io.hgjoin.bind;

import org.jspecify.annotations.NullMarked;

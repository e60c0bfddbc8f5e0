/**
 * HGJoin's public API: open or build a graph, and plug it into Apache Calcite.
 *
 * <p>Every other package is internal, and may change in any release.
 */
@NullMarked
package io.hgjoin;

import org.jspecify.annotations.NullMarked;

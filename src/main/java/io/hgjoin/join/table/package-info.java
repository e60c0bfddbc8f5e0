/**
 * Columns of values, as they pass between operators. A value is fetched only when something reads
 * it. Internal.
 */
@NullMarked
package io.hgjoin.join.table;

import org.jspecify.annotations.NullMarked;

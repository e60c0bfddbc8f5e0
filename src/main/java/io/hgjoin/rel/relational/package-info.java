/**
 * Calcite's face of the relational operators on batches, which our driver plans in place of
 * Calcite's own. Internal.
 */
@NullMarked
package io.hgjoin.rel.relational;

import org.jspecify.annotations.NullMarked;

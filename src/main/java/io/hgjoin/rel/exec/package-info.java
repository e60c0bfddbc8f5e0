/**
 * What a plan compiles to, and what one run of it holds: sources of batches, expressions over
 * columns, and meters. Internal.
 */
@NullMarked
package io.hgjoin.rel.exec;

import org.jspecify.annotations.NullMarked;

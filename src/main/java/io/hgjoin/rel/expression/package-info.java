/** Expressions and conditions, compiled to run over a batch at a time. Internal. */
@NullMarked
package io.hgjoin.rel.expression;

import org.jspecify.annotations.NullMarked;

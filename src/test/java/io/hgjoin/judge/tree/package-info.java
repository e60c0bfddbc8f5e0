/** Statements as typed trees, which can be written for three engines and made smaller. */
@NullMarked
package io.hgjoin.judge.tree;

import org.jspecify.annotations.NullMarked;

/** The rules that gather joins into patterns, and split those into operators. Internal. */
@NullMarked
package io.hgjoin.rule;

import org.jspecify.annotations.NullMarked;

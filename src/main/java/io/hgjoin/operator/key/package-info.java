/** Numbers rows by their keys, and orders them. Internal. */
@NullMarked
package io.hgjoin.operator.key;

import org.jspecify.annotations.NullMarked;

/** The benchmark's commands, one a class. None of this is in the product's jars. */
@NullMarked
package io.hgjoin.bench;

import org.jspecify.annotations.NullMarked;

/** The open graphs that a JVM's connections share. Internal. */
@NullMarked
package io.hgjoin.open;

import org.jspecify.annotations.NullMarked;

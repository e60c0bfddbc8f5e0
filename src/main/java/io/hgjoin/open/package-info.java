/** The open graphs that a JVM's connections share, and their versions. Internal. */
@NullMarked
package io.hgjoin.open;

import org.jspecify.annotations.NullMarked;

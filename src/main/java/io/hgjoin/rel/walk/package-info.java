/** The operators that answer from a pattern without making its matches. Internal. */
@NullMarked
package io.hgjoin.rel.walk;

import org.jspecify.annotations.NullMarked;

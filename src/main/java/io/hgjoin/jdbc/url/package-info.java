/** A connection's URL and its keys. Internal. */
@NullMarked
package io.hgjoin.jdbc.url;

import org.jspecify.annotations.NullMarked;

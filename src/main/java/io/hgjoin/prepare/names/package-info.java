/** Settles what each name in a parsed statement means, before it is validated. Internal. */
@NullMarked
package io.hgjoin.prepare.names;

import org.jspecify.annotations.NullMarked;

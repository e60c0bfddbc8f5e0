/** The parser as the rest of the code sees it. Internal. */
@NullMarked
package io.hgjoin.sql;

import org.jspecify.annotations.NullMarked;

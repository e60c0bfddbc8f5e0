/** Connections, statements and result sets. Internal. */
@NullMarked
package io.hgjoin.jdbc.statement;

import org.jspecify.annotations.NullMarked;

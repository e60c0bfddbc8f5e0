/**
 * PostgreSQL's functions, operators and type names, which our driver finds where neither Calcite
 * nor the connection has one of the name. Internal.
 */
@NullMarked
package io.hgjoin.sql.postgres;

import org.jspecify.annotations.NullMarked;

/** JDBC's metadata: schemas, tables, columns and types. Internal. */
@NullMarked
package io.hgjoin.jdbc.catalog;

import org.jspecify.annotations.NullMarked;

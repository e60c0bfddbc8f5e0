/**
 * The {@code jdbc:hgjoin:} driver: Avatica's JDBC classes around Calcite's planner.
 *
 * <p>Internal, apart from the name of the driver's class.
 */
@NullMarked
package io.hgjoin.jdbc;

import org.jspecify.annotations.NullMarked;

/**
 * JDBC's conversion tables, for results and parameters, in this process or from a server. Internal.
 *
 * <p>A value has three forms. Calcite computes with the <em>raw</em> one, and Avatica sends it: a
 * DATE is an int of days. Conversions work on the <em>plain</em> one, which means the same without
 * its SQL type and in any time zone: a LocalDate. Callers get the <em>JDBC</em> one: a
 * java.sql.Date.
 */
@NullMarked
package io.hgjoin.jdbc.value;

import org.jspecify.annotations.NullMarked;

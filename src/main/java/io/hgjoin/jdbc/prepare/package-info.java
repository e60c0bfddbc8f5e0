/**
 * From a statement's text to its plan, with the rules on names, types and errors in which our
 * driver differs from the stock one.
 *
 * <p>Internal: not part of the API.
 */
@NullMarked
package io.hgjoin.jdbc.prepare;

import org.jspecify.annotations.NullMarked;

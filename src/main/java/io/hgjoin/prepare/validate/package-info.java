/** The rules on types and errors in which our driver differs from the stock one. Internal. */
@NullMarked
package io.hgjoin.prepare.validate;

import org.jspecify.annotations.NullMarked;

/** Our driver as the client of a server: Avatica's remote driver with our conversions. Internal. */
@NullMarked
package io.hgjoin.jdbc.remote;

import org.jspecify.annotations.NullMarked;

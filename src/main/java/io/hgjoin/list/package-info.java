/** The Alists, Dlists and Plists that the joins read. Internal. */
@NullMarked
package io.hgjoin.list;

import org.jspecify.annotations.NullMarked;

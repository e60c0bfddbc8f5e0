/** The reachability labels of section 2.2 of the HGJoin paper, as data. Internal. */
@NullMarked
package io.hgjoin.label;

import org.jspecify.annotations.NullMarked;

/** The HGJoin family of sweeps. Each serves one query on one thread. Internal. */
@NullMarked
package io.hgjoin.join.sweep;

import org.jspecify.annotations.NullMarked;

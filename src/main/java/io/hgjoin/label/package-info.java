/**
 * The reachability labels of section 2.2 of the HGJoin paper, and the Alists, Dlists and Plists
 * that the joins read.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package io.hgjoin.label;

import org.jspecify.annotations.NullMarked;

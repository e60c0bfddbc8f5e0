/** Gives each class of an Alist its ranges of a Dlist, from intervals or by a search. Internal. */
@NullMarked
package io.hgjoin.match;

import org.jspecify.annotations.NullMarked;

/**
 * What the page can ask. Each {@link io.hgjoin.explorer.view.Question} is a record that is read
 * from JSON, and finds its answer by SQL.
 */
@NullMarked
package io.hgjoin.explorer.view;

import org.jspecify.annotations.NullMarked;

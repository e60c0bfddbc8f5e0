package io.hgjoin.prepare;

import io.hgjoin.prepare.validate.RecursiveTypes;
import org.jspecify.annotations.Nullable;

/**
 * One try at planning a statement. A try that learns that it must be otherwise is followed by
 * another, from the text.
 *
 * @param calciteOnly a construct for whose sake Calcite's converter and operators are used; null if
 *     there is none
 */
record Attempt(@Nullable String calciteOnly, RecursiveTypes recursiveTypes) {
  boolean byCalcite() {
    return calciteOnly != null;
  }
}

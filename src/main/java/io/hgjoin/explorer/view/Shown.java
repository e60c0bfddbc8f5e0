package io.hgjoin.explorer.view;

import io.hgjoin.result.Result;
import org.jspecify.annotations.Nullable;

/** Values as the page gets them: as text, since JavaScript would round a large number. */
final class Shown {
  private static final int MOST_CHARACTERS = 5_000;

  private Shown() {}

  static @Nullable String text(@Nullable Object value) {
    return value == null ? null : shortened(Result.text(value), MOST_CHARACTERS);
  }

  static String shortened(String text, int most) {
    if (text.length() <= most) {
      return text;
    }
    return text.substring(0, Character.isLowSurrogate(text.charAt(most)) ? most - 1 : most) + "…";
  }
}

package io.hgjoin.graph;

/**
 * Something in a source that was skipped or guessed: a row of {@code hgjoin.problems}.
 *
 * @param line counted from 1, or 0 where the problem has no line
 */
public record Problem(String file, long line, String message) {
  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + ": " + message;
  }
}

package io.hgjoin.judge.tree;

import java.util.List;

/**
 * What a term stands for: a value of some type, or a larger part of a statement.
 *
 * <p>Decimals and doubles are small multiples of a power of two. Their sums and products are thus
 * exact in any order, even in SQLite, which has no decimals, and they may serve as keys.
 */
public enum Sort {
  INTEGER("1", "0", "2", "3", "4", "(-1)", "7"),
  DECIMAL("1.5", "0.25", "1.50", "2.0", "(-0.75)", "0.00"),
  DOUBLE("1.5e0", "0.25e0", "2e0", "(-0.5e0)", "0e0"),
  VARCHAR("'a'", "'b'", "'ab'", "'B'", "''", "'a '", "'n1'", "'p'"),
  BOOLEAN("TRUE", "FALSE"),

  /** A quotient such as an average. Its last digits are open, so it is never a key. */
  ROUNDED,

  /** An array of integers, which stands only among a statement's results. */
  ARRAY,
  QUERY,
  TABLE,

  /** Any other piece of text, such as a clause or a list. */
  SYNTAX;

  /** The types whose values every engine compares alike. */
  public static final List<Sort> EXACT = List.of(INTEGER, DECIMAL, DOUBLE, VARCHAR, BOOLEAN);

  public static final List<Sort> NUMBERS = List.of(INTEGER, DECIMAL, DOUBLE);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> literals;

  Sort(String... literals) {
    this.literals = List.of(literals);
  }

  /** Some literals of this type, the plainest first. */
  public List<String> literals() {
    return literals;
  }
}

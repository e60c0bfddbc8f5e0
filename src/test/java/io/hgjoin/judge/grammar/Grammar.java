package io.hgjoin.judge.grammar;

import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import java.util.List;

/**
 * The making of one statement: its dice, its names, and the parts of the grammar, which call each
 * other through it.
 *
 * <p>Each statement draws its own leanings. Most thus dwell on one or two constructs, and a refusal
 * of one construct hides little of the others.
 */
public final class Grammar {
  static final String ALIAS = "t";

  final Dice dice;

  /** Whether to keep to what our joins answer from the index: bare columns of tags' tables. */
  final boolean isPattern;

  /** The chances, in percent, of each construct where it may stand. */
  final int subQueryChance;

  final int windowChance;
  final int groupingChance;
  final int recursionChance;

  final Scalars scalars = new Scalars(this);
  final Conditions conditions = new Conditions(this);
  final Paths paths = new Paths(this);
  final Aggregates aggregates = new Aggregates(this);
  final Joins joins = new Joins(this);
  final Selects selects = new Selects(this);
  final Queries queries = new Queries(this);
  final Recursions recursions = new Recursions(this);

  private int queriesLeft;
  private int tables;
  private int names;

  private Grammar(long seed) {
    dice = new Dice(seed);
    isPattern = dice.percent(25);
    subQueryChance = dice.pick(List.of(5, 20, 35, 50));
    windowChance = isPattern ? 0 : dice.pick(List.of(0, 0, 0, 30, 80));
    groupingChance = isPattern ? 70 : dice.pick(List.of(10, 25, 60));
    recursionChance = dice.percent(isPattern ? 0 : 20) ? 80 : 0;
    queriesLeft = isPattern ? dice.between(0, 2) : dice.between(1, 5);
  }

  /** The statement of this seed, which is the same on every graph. */
  public static Term statement(long seed) {
    return new Grammar(seed).queries.statement();
  }

  /** Whether to write a further query here. A statement has only a few. */
  boolean nests(int chance) {
    if (queriesLeft == 0 || !dice.percent(chance)) {
      return false;
    }
    queriesLeft--;
    return true;
  }

  /** How many tables a FROM clause joins: fewer as the statement grows, to keep it cheap. */
  int joinWidth() {
    List<Integer> widths = isPattern ? List.of(1, 2, 2, 2, 3, 3, 4) : List.of(1, 1, 1, 2, 2, 3);
    int width = Math.min(dice.pick(widths), Math.max(1, 5 - tables));
    tables += width;
    return width;
  }

  /** A name that ends in a number, and that the statement has not used. */
  String name(String prefix) {
    return prefix + ++names;
  }

  Field field(Sort sort) {
    return new Field(name("c"), sort, false);
  }

  Field nodeField() {
    return new Field(name("c"), Sort.INTEGER, true);
  }

  /** The columns of a table that the statement makes. The first holds nodes. */
  List<Field> fields() {
    return Relation.concat(List.of(nodeField()), dice.some(0, 2, () -> field(sort())));
  }

  Sort sort() {
    return dice.percent(50) ? Sort.INTEGER : dice.pick(Sort.EXACT);
  }

  Sort number() {
    return dice.percent(50) ? Sort.INTEGER : dice.pick(Sort.NUMBERS);
  }

  /** How many operators deep an expression may be. */
  int depth() {
    return isPattern ? 0 : dice.pick(List.of(0, 0, 1, 1, 2));
  }
}

package io.hgjoin.judge.grammar;

import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import java.util.List;
import java.util.stream.Stream;

/**
 * A part of a FROM clause.
 *
 * @param order columns that tell apart any two rows that differ
 * @param isUnique whether no two rows are alike
 */
record Relation(Term term, List<Value> columns, List<Term> order, boolean isUnique) {
  /**
   * A value that a row offers to expressions.
   *
   * @param isColumn whether it is a qualified column, which a sub-query may refer to
   */
  record Value(Term term, boolean isNode, boolean isColumn) {
    Sort sort() {
      return term.sort();
    }
  }

  /** A table or a derived table under its alias. A column called node is a key. */
  static Relation of(Term table, String alias, List<Field> fields) {
    List<Value> columns =
        fields.stream()
            .map(field -> new Value(column(alias, field), field.isNode(), true))
            .toList();
    boolean hasKey = fields.get(0).name().equals("node");
    List<Term> order = columns.stream().map(Value::term).limit(hasKey ? 1 : fields.size()).toList();
    return new Relation(table.defining(alias), columns, order, hasKey);
  }

  /** A name that ends in a number is the statement's own, and needs its definition. */
  private static Term column(String alias, Field field) {
    String text = alias + "." + field.name();
    return Character.isDigit(text.charAt(text.length() - 1))
        ? Term.reference(field.sort(), text, alias, field.name())
        : Term.reference(field.sort(), text, alias);
  }

  /** The column of this name, in a relation of one table. */
  Term column(String name) {
    return Scalars.terms(columns, value -> nameOf(value.term()).equals(name)).get(0);
  }

  /** A column's name without its table's alias. */
  static String nameOf(Term column) {
    String text = column.sql(Engine.HGJOIN);
    return text.substring(text.indexOf('.') + 1);
  }

  Relation joined(Relation right, Term join) {
    return new Relation(
        join,
        concat(columns, right.columns),
        concat(order, right.order),
        isUnique && right.isUnique);
  }

  static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}

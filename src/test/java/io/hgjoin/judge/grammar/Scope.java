package io.hgjoin.judge.grammar;

import io.hgjoin.judge.grammar.Relation.Value;
import io.hgjoin.judge.tree.Term;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an expression may use where it stands.
 *
 * @param local the values of its own query's row, or group
 * @param outer the columns of all enclosing queries
 * @param rows the scope of an aggregate's arguments; null where no aggregate may stand
 * @param windows null where no window function may stand
 */
record Scope(
    List<Value> local,
    List<Value> outer,
    List<Cte> ctes,
    @Nullable Scope rows,
    @Nullable Windows windows) {
  static final Scope EMPTY = new Scope(List.of(), List.of(), List.of(), null, null);

  /** A query that WITH has named. */
  record Cte(String name, List<Field> fields) {}

  /** The scope in which a sub-query of this one starts. */
  Scope nested() {
    List<Value> visible = local.stream().filter(Value::isColumn).toList();
    return new Scope(List.of(), Relation.concat(outer, visible), ctes, null, null);
  }

  Scope over(List<Value> columns) {
    return new Scope(columns, outer, ctes, null, null);
  }

  Scope groupedBy(List<Value> keys) {
    return new Scope(keys, outer, ctes, this, null);
  }

  Scope with(Windows allowed) {
    return new Scope(local, outer, ctes, rows, allowed);
  }

  Scope with(Cte cte) {
    return new Scope(local, outer, Relation.concat(ctes, List.of(cte)), rows, windows);
  }

  /** The names that mark an expression as one over this query's own rows. */
  Set<String> localNames() {
    return local.stream()
        .flatMap(value -> value.term().walk())
        .filter(term -> term.role() == Term.Role.REFERENCE)
        .flatMap(term -> term.names().stream())
        .filter(name -> name.startsWith(Grammar.ALIAS))
        .collect(Collectors.toSet());
  }
}

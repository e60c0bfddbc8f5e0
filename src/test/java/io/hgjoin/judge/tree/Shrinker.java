package io.hgjoin.judge.tree;

import io.hgjoin.judge.tree.Term.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a statement smaller, one change at a time, for as long as it still fails.
 *
 * <p>A change puts an inner query for the whole, leaves out a definition or an optional part, or
 * puts for a term a literal or one of its own descendants of the same sort. Changes near the root
 * come first, since they remove the most. A change may yield a statement that is not valid SQL; the
 * caller's test must reject those.
 */
public final class Shrinker {
  private Shrinker() {}

  /** The smallest failing statement that is found by at most so many calls of the test. */
  public static Term shrink(Term statement, Predicate<Term> stillFails, int trials) {
    Set<String> tried = new HashSet<>();
    Term smallest = statement;
    boolean hasShrunk = true;
    while (hasShrunk) {
      hasShrunk = false;
      List<Term> candidates = candidates(smallest);
      int length = smallest.sql(Engine.HGJOIN).length();
      int next = 0;
      while (next < candidates.size() && tried.size() < trials) {
        Term candidate = candidates.get(next++);
        String sql = candidate.sql(Engine.HGJOIN);
        if (sql.length() < length
            && isWellFormed(candidate)
            && tried.add(sql)
            && stillFails.test(candidate)) {
          // Go on from the same place: the changes before it have just been tried in vain.
          smallest = candidate;
          length = sql.length();
          candidates = candidates(smallest);
          next--;
          hasShrunk = true;
        }
      }
    }
    return smallest;
  }

  private static List<Term> candidates(Term statement) {
    List<Term> candidates = new ArrayList<>();
    statement.walk().skip(1).filter(term -> term.sort() == Sort.QUERY).forEach(candidates::add);
    namesOf(statement, Role.DEFINITION).stream()
        .sorted()
        .forEach(name -> candidates.add(without(statement, name)));
    for (int depth = 1; depth <= height(statement); depth++) {
      candidates.addAll(changedAt(depth, statement));
    }
    return candidates;
  }

  /** The term with one change so many levels down, in each way. */
  private static List<Term> changedAt(int depth, Term term) {
    if (depth == 0) {
      return replacements(term).toList();
    }
    List<Term> changed = new ArrayList<>();
    for (int i = 0; term.role() != Role.FIXED && i < term.parts().size(); i++) {
      for (Term part : changedAt(depth - 1, term.parts().get(i))) {
        List<Term> parts = new ArrayList<>(term.parts());
        parts.set(i, part);
        changed.add(term.withParts(parts));
      }
    }
    return changed;
  }

  private static Stream<Term> replacements(Term term) {
    if (term.role() == Role.OPTIONAL) {
      return Stream.of(Term.NONE);
    }
    if (term.role() == Role.FIXED || term.sort() == Sort.SYNTAX) {
      return Stream.empty();
    }
    Stream<Term> literals =
        term.sort().literals().stream().limit(2).map(text -> Term.of(term.sort(), text));
    // A query's names are those of its columns, which its replacement must have too.
    Stream<Term> descendants =
        term.walk()
            .skip(1)
            .filter(inner -> inner.sort() == term.sort())
            .filter(inner -> term.sort() != Sort.QUERY || inner.names().equals(term.names()));
    return Stream.concat(literals, descendants.limit(6));
  }

  private static Term without(Term term, String name) {
    return term.role() == Role.DEFINITION && term.names().contains(name)
        ? Term.NONE
        : term.withParts(term.parts().stream().map(part -> without(part, name)).toList());
  }

  private static boolean isWellFormed(Term statement) {
    return namesOf(statement, Role.DEFINITION).containsAll(namesOf(statement, Role.REFERENCE))
        && statement
            .walk()
            .allMatch(term -> term.role() != Role.ANCHORED || term.refersTo(term.names()));
  }

  private static Set<String> namesOf(Term statement, Role role) {
    return statement
        .walk()
        .filter(term -> term.role() == role)
        .flatMap(term -> term.names().stream())
        .collect(Collectors.toSet());
  }

  private static int height(Term term) {
    return term.parts().stream().mapToInt(part -> 1 + height(part)).max().orElse(0);
  }
}

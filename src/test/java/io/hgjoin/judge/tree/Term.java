package io.hgjoin.judge.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A node of a statement's tree. Immutable.
 *
 * <p>A form is the node's text in one dialect, where {@code $0} to {@code $9} stand for its parts:
 * {@code ($0 / $1)} for us is {@code ($0 // $1)} for DuckDB. The role tells the {@link Shrinker}
 * what it may change, so that the standard still determines the statement's rows.
 *
 * @param forms the form for each engine that can say this
 * @param names the aliases and column names that the role speaks of. The generator makes each name
 *     only once in a statement.
 */
public record Term(
    Sort sort, Role role, Map<Engine, String> forms, List<Term> parts, Set<String> names) {
  /** No text at all. */
  public static final Term NONE = syntax("");

  /** How a term is written and shrunk. */
  public enum Role {
    PLAIN,
    /** The form is a separator, written between the parts that have any text. */
    LIST,
    /** Written only if its first part has any text. */
    CLAUSE,
    /** May be left out. */
    OPTIONAL,
    /** Must stay as it is, like the bound of a recursion. */
    FIXED,
    /** Gives a name its meaning. All terms that define one name are left out together, or none. */
    DEFINITION,
    /** Needs its names to be defined. */
    REFERENCE,
    /** Must refer to one of its names, as an aggregate must to a table of its own query. */
    ANCHORED,
    /** An ORDER BY that leaves no two different rows tied. */
    TOTAL_ORDER
  }

  public static Term of(Sort sort, String form, Term... parts) {
    return new Term(sort, Role.PLAIN, everywhere(form), List.of(parts), Set.of());
  }

  public static Term syntax(String form, Term... parts) {
    return of(Sort.SYNTAX, form, parts);
  }

  public static Term list(String separator, List<Term> parts) {
    return new Term(Sort.SYNTAX, Role.LIST, everywhere(separator), List.copyOf(parts), Set.of());
  }

  /** The opening words and a list, or nothing if the list is empty. */
  public static Term clause(String opening, String separator, List<Term> parts) {
    return syntax(opening + "$0", list(separator, parts)).as(Role.CLAUSE, Set.of());
  }

  public static Term reference(Sort sort, String text, String... names) {
    return of(sort, text).as(Role.REFERENCE, Set.of(names));
  }

  /** This term with another form for one engine. */
  public Term in(Engine engine, String form) {
    Map<Engine, String> changed = new EnumMap<>(forms);
    changed.put(engine, form);
    return new Term(sort, role, changed, parts, names);
  }

  /** This term with another form for both judges. */
  public Term inJudges(String form) {
    return in(Engine.SQLITE, form).in(Engine.DUCKDB, form);
  }

  /** This term, marked as one that the engine cannot say. */
  public Term notIn(Engine engine) {
    Map<Engine, String> changed = new EnumMap<>(forms);
    changed.remove(engine);
    return new Term(sort, role, changed, parts, names);
  }

  public Term optional() {
    return syntax("$0", this).as(Role.OPTIONAL, Set.of());
  }

  public Term fixed() {
    return of(sort, "$0", this).as(Role.FIXED, Set.of());
  }

  public Term defining(String name) {
    return of(sort == Sort.TABLE ? sort : Sort.SYNTAX, "$0", this)
        .as(Role.DEFINITION, Set.of(name));
  }

  public Term anchoredTo(Set<String> aliases) {
    return syntax("$0", this).as(Role.ANCHORED, aliases);
  }

  public Term as(Role newRole, Set<String> newNames) {
    return new Term(sort, newRole, forms, parts, newNames);
  }

  Term withParts(List<Term> newParts) {
    return new Term(sort, role, forms, newParts, names);
  }

  /** This term and all below it, each before its parts. */
  public Stream<Term> walk() {
    List<Term> terms = new ArrayList<>();
    collect(terms);
    return terms.stream();
  }

  private void collect(List<Term> terms) {
    terms.add(this);
    parts.forEach(part -> part.collect(terms));
  }

  public boolean refersTo(Set<String> aliases) {
    return walk()
        .anyMatch(
            term -> term.role == Role.REFERENCE && !Collections.disjoint(term.names, aliases));
  }

  /** Whether this query's rows come in an order that the standard determines. */
  public boolean isOrdered() {
    return parts.stream()
        .flatMap(part -> part.role == Role.OPTIONAL ? part.parts.stream() : Stream.of(part))
        .anyMatch(part -> part.role == Role.TOTAL_ORDER);
  }

  public boolean canBeSaidIn(Engine engine) {
    return walk().allMatch(term -> term.forms.containsKey(engine));
  }

  /** The text for an engine that {@linkplain #canBeSaidIn can say it}. */
  public String sql(Engine engine) {
    String form = forms.get(engine);
    List<String> texts = parts.stream().map(part -> part.sql(engine)).toList();
    if (role == Role.LIST) {
      return texts.stream().filter(text -> !text.isEmpty()).collect(Collectors.joining(form));
    }
    if (role == Role.CLAUSE && texts.get(0).isEmpty()) {
      return "";
    }
    StringBuilder sql = new StringBuilder();
    int from = 0;
    for (int at = form.indexOf('$'); at >= 0; at = form.indexOf('$', from)) {
      sql.append(form, from, at).append(texts.get(form.charAt(at + 1) - '0'));
      from = at + 2;
    }
    return sql.append(form, from, form.length()).toString();
  }

  private static Map<Engine, String> everywhere(String form) {
    return Map.of(Engine.HGJOIN, form, Engine.SQLITE, form, Engine.DUCKDB, form);
  }
}

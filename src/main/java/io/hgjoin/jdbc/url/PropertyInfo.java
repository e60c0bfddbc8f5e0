package io.hgjoin.jdbc.url;

import static java.util.Map.entry;

import io.hgjoin.adapter.OptionKeys;
import io.hgjoin.load.option.Format;
import io.hgjoin.plan.PlannerOptions;
import java.sql.DriverPropertyInfo;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.config.Lex;

/** The keys as a tool's connection dialog shows them. */
public final class PropertyInfo {
  private static final Map<String, String> DESCRIPTIONS =
      Map.ofEntries(
          entry("format", "The source's format, where detection is wrong"),
          entry("dtd", "A DTD for a document that names none"),
          entry("xsd", "An XML schema for a document that names none"),
          entry("ids", "What holds ids: tag@attribute, @attribute or tag/text(), with commas"),
          entry("references", "What holds references; ^ reverses one, >tag names its target"),
          entry("encoding", "The character encoding of text tables"),
          entry("separator", "The character between the cells of text tables"),
          entry("header", "Whether a text table's first row names its columns"),
          entry("undirected", "Whether each edge counts in both directions"),
          entry("decimal", "The decimal mark of the numbers in text tables"),
          entry("dates", "The order of day, month and year in text tables"),
          entry("types", "Whether columns that hold only numbers get a numeric type"),
          entry("strict", "Whether every problem in the source is an error"),
          entry("planner", "Who splits a pattern into joins"),
          entry("plannerRules", "Which of Rules 1 to 4 the shortest-path planner uses"),
          entry("plannerFanout", "The C of the shortest-path planner's Rule 4"),
          entry("memory", "Memory for one query's intermediate results, such as 512m"),
          entry("threads", "The number of worker threads"),
          entry("labelBudget", "The most that the labels may take, such as 256m"),
          entry("refresh", "How often to look for changes in the source, such as 30s"),
          entry("lex", "Calcite's style of quoting and letter case"),
          entry("fun", "Calcite's further function libraries, such as postgresql"));

  private PropertyInfo() {}

  public static DriverPropertyInfo[] of(Map<String, String> values) {
    return Stream.concat(OptionKeys.OWN.stream(), Stream.of("lex", "fun"))
        .map(key -> describe(key, values))
        .toArray(DriverPropertyInfo[]::new);
  }

  private static DriverPropertyInfo describe(String key, Map<String, String> values) {
    DriverPropertyInfo info = new DriverPropertyInfo(key, values.get(key));
    info.description = DESCRIPTIONS.get(key);
    List<?> choices =
        switch (key) {
          case "format" -> Arrays.asList(Format.values());
          case "planner" -> Arrays.asList(PlannerOptions.Planner.values());
          case "lex" -> Arrays.asList(Lex.values());
          case "decimal" -> List.of("point", "comma");
          case "dates" -> List.of("dmy", "mdy", "ymd");
          case "types" -> List.of("infer", "text");
          case "header", "undirected", "strict" -> List.of(true, false);
          default -> List.of();
        };
    if (!choices.isEmpty()) {
      info.choices = choices.stream().map(Object::toString).toArray(String[]::new);
    }
    return info;
  }
}

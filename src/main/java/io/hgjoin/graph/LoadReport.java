package io.hgjoin.graph;

import java.util.List;
import java.util.stream.Stream;

/**
 * How a source was understood, and what in it was not.
 *
 * @param format the format that was detected or given
 * @param ids what holds the ids
 * @param references what makes the edges, other than XML's nesting
 * @param hints near misses of inference, each with the option that would make it count
 * @param warnings a line for the user on each kind of problem, with its count
 */
public record LoadReport(
    String format,
    List<Rule> ids,
    List<Rule> references,
    List<String> hints,
    List<Problem> problems,
    List<String> warnings) {

  /** The report of a graph that was built in code. */
  public static final LoadReport NONE =
      new LoadReport("built", List.of(), List.of(), List.of(), List.of(), List.of());

  /**
   * One place in the source that holds ids or references.
   *
   * @param origin option, DTD, XSD, dialect, format, inferred, header or definition
   * @param resolved how many of the values took effect
   */
  public record Rule(String place, String origin, long values, long resolved) {}

  /** Keeps its own copies of the lists. */
  public LoadReport {
    ids = List.copyOf(ids);
    references = List.copyOf(references);
    hints = List.copyOf(hints);
    problems = List.copyOf(problems);
    warnings = List.copyOf(warnings);
  }

  /** This report with further hints. */
  public LoadReport withHints(List<String> more) {
    List<String> all = Stream.concat(hints.stream(), more.stream()).toList();
    return new LoadReport(format, ids, references, all, problems, warnings);
  }
}

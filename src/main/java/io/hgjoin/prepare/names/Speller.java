package io.hgjoin.prepare.names;

import io.hgjoin.graph.ClosestName;
import io.hgjoin.prepare.validate.StatementException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Matches one part of a name with the names in reach, and keeps a hint where none matches. */
public final class Speller {
  private static final int MOST_LISTED = 12;

  private final boolean anyCase;
  private final Map<List<Integer>, String> hints = new HashMap<>();

  /** Without {@code anyCase}, it only gathers hints. */
  public Speller(boolean anyCase) {
    this.anyCase = anyCase;
  }

  /** Gives the part the spelling of the name that it means, and returns that; else null. */
  @Nullable String match(SqlIdentifier name, int part, Collection<String> known) {
    String written = name.names.get(part);
    if (known.contains(written)) {
      return written;
    }
    if (!anyCase || name.isComponentQuoted(part)) {
      return null;
    }
    List<String> matches = known.stream().filter(written::equalsIgnoreCase).distinct().toList();
    if (matches.size() > 1) {
      throw StatementException.at(
          name.getComponentParserPosition(part),
          "%s could mean %s. Write it in the letter case of one of them."
              .formatted(written, String.join(" or ", matches)));
    }
    if (matches.isEmpty()) {
      return null;
    }
    name.assignNamesFrom(name.setName(part, matches.get(0)));
    return matches.get(0);
  }

  /** Notes what to say should the validator fail at this name, whose part matched nothing. */
  void miss(SqlIdentifier name, int part, String plural, Collection<String> known) {
    List<String> names = new ArrayList<>(known.stream().distinct().toList());
    String hint = ClosestName.suggestion(name.names.get(part), names);
    if (hint.isEmpty() && !names.isEmpty()) {
      String listed = String.join(", ", names.subList(0, Math.min(MOST_LISTED, names.size())));
      int more = names.size() - MOST_LISTED;
      hint =
          " The %s are %s%s.".formatted(plural, listed, more > 0 ? " and " + more + " more" : "");
    }
    advise(name, hint);
  }

  /** Notes a sentence, with a leading blank, to add should the validator fail at this name. */
  void advise(SqlIdentifier name, String hint) {
    for (int i = 0; i < name.names.size(); i++) {
      SqlParserPos pos = name.getComponentParserPosition(i);
      hints.put(List.of(pos.getLineNum(), pos.getColumnNum()), hint);
    }
  }

  /** A sentence to end an error at this place with, or nothing. */
  public String hint(int line, int column) {
    return hints.getOrDefault(List.of(line, column), "");
  }
}

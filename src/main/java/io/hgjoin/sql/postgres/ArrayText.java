package io.hgjoin.sql.postgres;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Arrays as text, {@code {a,"b c",NULL}}, and rows, {@code (a,1)}. */
final class ArrayText {
  private static final Pattern ELEMENT =
      Pattern.compile(
          "\\s*(?:\"((?:[^\"\\\\]|\\\\.)*+)\"|([^\\s\"{},\\\\][^\"{},\\\\]*?))\\s*(?:,(?!\\s*$)|$)",
          Pattern.DOTALL);
  private static final Pattern QUOTED_IN_ARRAY = Pattern.compile("^$|^(?i:null)$|[\\s\"\\\\,{}]");
  private static final Pattern QUOTED_IN_ROW = Pattern.compile("^$|[\\s\"\\\\,()]");

  private ArrayText() {}

  static boolean hasBraces(SqlNode node) {
    return node instanceof SqlCharStringLiteral text && hasBraces(text.getValueAs(String.class));
  }

  private static boolean hasBraces(String text) {
    return text.startsWith("{") && text.endsWith("}");
  }

  /** Reads an array of one dimension, or throws an {@link IllegalArgumentException}. */
  static List<@Nullable Object> read(String text, RelDataType element) {
    if (!hasBraces(text)) {
      throw new IllegalArgumentException(text);
    }
    String inside = text.substring(1, text.length() - 1).strip();
    List<@Nullable Object> values = new ArrayList<>();
    Matcher next = ELEMENT.matcher(inside);
    for (int at = 0; at < inside.length(); at = next.end()) {
      if (!next.region(at, inside.length()).lookingAt()) {
        throw new IllegalArgumentException(text);
      }
      String bare = next.group(2);
      values.add(
          "NULL".equalsIgnoreCase(bare)
              ? null
              : ValueText.read(
                  bare != null ? bare : next.group(1).replaceAll("(?s)\\\\(.)", "$1"), element));
    }
    return values;
  }

  static String print(List<?> values, RelDataType type) {
    boolean isRow = type.isStruct();
    StringJoiner text = new StringJoiner(",", isRow ? "(" : "{", isRow ? ")" : "}");
    for (int i = 0; i < values.size(); i++) {
      RelDataType own =
          isRow ? type.getFieldList().get(i).getType() : requireNonNull(type.getComponentType());
      Object value = values.get(i);
      if (value == null) {
        text.add(isRow ? "" : "NULL");
        continue;
      }
      String printed = ValueText.print(value, own);
      boolean isQuoted =
          isRow
              ? QUOTED_IN_ROW.matcher(printed).find()
              : !SqlTypeUtil.isArray(own) && QUOTED_IN_ARRAY.matcher(printed).find();
      text.add(
          isQuoted
              ? '"' + printed.replaceAll("[\"\\\\]", isRow ? "$0$0" : "\\\\$0") + '"'
              : printed);
    }
    return text.toString();
  }
}

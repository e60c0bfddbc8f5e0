package io.hgjoin.load.reader;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.hgjoin.graph.ColumnType;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One value from a file.
 *
 * @param type null where the column's values decide, as they do for numbers
 */
public record Scalar(String text, @Nullable ColumnType type) {
  /** A value that is text whatever it looks like. */
  public static Scalar text(String text) {
    return new Scalar(text, ColumnType.VARCHAR);
  }

  /** A number, or text that may be one. */
  public static Scalar untyped(String text) {
    return new Scalar(text, null);
  }

  public static Scalar of(boolean truth) {
    return new Scalar(String.valueOf(truth), ColumnType.BOOLEAN);
  }

  /** Any value of {@link Fields} as one cell: scalars with semicolons between, all else as JSON. */
  public static Scalar of(Object value) {
    if (value instanceof Scalar scalar) {
      return scalar;
    }
    if (value instanceof List<?> list && isFlat(list)) {
      return text(list.stream().map(item -> of(item).text).collect(Collectors.joining(";")));
    }
    return text(json(value));
  }

  /** Whether a value is a scalar, or a list of them. */
  static boolean isFlat(Object value) {
    return value instanceof Scalar
        || (value instanceof List<?> list && list.stream().allMatch(Scalar.class::isInstance));
  }

  private static String json(Object value) {
    StringJoiner json;
    if (value instanceof Fields fields) {
      json = new StringJoiner(",", "{", "}");
      for (Map.Entry<String, Object> field : fields.values().entrySet()) {
        json.add(json(text(field.getKey())) + ":" + json(field.getValue()));
      }
    } else if (value instanceof List<?> list) {
      json = new StringJoiner(",", "[", "]");
      for (Object item : list) {
        json.add(json(item));
      }
    } else {
      Scalar scalar = (Scalar) value;
      return scalar.type != ColumnType.VARCHAR
          ? scalar.text
          : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(scalar.text)) + '"';
    }
    return json.toString();
  }
}

package io.hgjoin.load.reader;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One small record of a file, such as a JSON object or a TOML table. A value is a {@link Scalar},
 * more fields, or a list of values. A field of another kind than is asked for counts as absent.
 */
public record Fields(long line, Map<String, Object> values) {
  /** An empty record that starts on this line. */
  public Fields(long line) {
    this(line, new LinkedHashMap<>());
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** Sets a field, and returns this. */
  public Fields put(String name, Object value) {
    values.put(name, value);
    return this;
  }

  /** Sets a field; where the name repeats, the field becomes a list. */
  public void add(String name, Object value) {
    Object before = values.putIfAbsent(name, value);
    if (before instanceof Repeated repeated) {
      repeated.add(value);
    } else if (before != null) {
      Repeated both = new Repeated();
      both.add(before);
      both.add(value);
      values.put(name, both);
    }
  }

  public @Nullable String text(String name) {
    return values.get(name) instanceof Scalar scalar ? scalar.text() : null;
  }

  public String text(String name, String otherwise) {
    return requireNonNullElse(text(name), otherwise);
  }

  public boolean isTrue(String name) {
    return "true".equals(text(name));
  }

  /** Removes the first of these fields that is there, and returns it as text. */
  public @Nullable String take(String... names) {
    for (String name : names) {
      Object value = values.remove(name);
      if (value != null) {
        return Scalar.of(value).text();
      }
    }
    return null;
  }

  /** The record in a field, or an empty one. */
  public Fields record(String name) {
    return values.get(name) instanceof Fields fields ? fields : new Fields(line);
  }

  /** The records in a field that holds one or a list. */
  public List<Fields> records(String name) {
    return items(name).filter(Fields.class::isInstance).map(Fields.class::cast).toList();
  }

  /** The texts in a field that holds one or a list. */
  public List<String> texts(String name) {
    return items(name)
        .filter(Scalar.class::isInstance)
        .map(item -> ((Scalar) item).text())
        .toList();
  }

  /** A copy without the fields that hold records. */
  public Fields flat() {
    Fields flat = new Fields(line);
    values.forEach(
        (name, value) -> {
          if (Scalar.isFlat(value)) {
            flat.put(name, value);
          }
        });
    return flat;
  }

  private Stream<?> items(String name) {
    Object value = values.get(name);
    return value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
  }

  /** The values of a name that repeats, as against one value that is a list. */
  private static final class Repeated extends ArrayList<Object> {
    private static final long serialVersionUID = 1L;
  }
}

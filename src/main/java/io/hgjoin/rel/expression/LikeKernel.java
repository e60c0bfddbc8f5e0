package io.hgjoin.rel.expression;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import io.hgjoin.array.Bytes;
import io.hgjoin.array.Ints;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ConstantValues;
import io.hgjoin.batch.column.PickedValues;
import io.hgjoin.batch.column.StoredValues;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.graph.Cells;
import io.hgjoin.rel.exec.QueryRun;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.calcite.runtime.SqlFunctions;

/**
 * LIKE without ESCAPE. Where the only wildcard is %, the parts between them are sought in order: in
 * the UTF-8 of a stored column if the pattern is the same for all rows, and else in strings.
 */
final class LikeKernel implements Kernel {
  private final Kernel texts;
  private final Kernel patterns;
  private final Supplier<SqlFunctions.LikeFunction> general =
      Suppliers.memoize(SqlFunctions.LikeFunction::new);

  LikeKernel(Kernel texts, Kernel patterns) {
    this.texts = texts;
    this.patterns = patterns;
  }

  @Override
  public Values apply(Batch batch, QueryRun run) {
    int size = batch.size();
    Values text = texts.apply(batch, run).computed();
    Values pattern = patterns.apply(batch, run).computed();
    if (pattern instanceof ConstantValues constant
        && constant.value() instanceof String fixed
        && fixed.chars().allMatch(unit -> unit != '_' && !Character.isSurrogate((char) unit))
        && PickedValues.sourceOf(text) instanceof StoredValues stored
        && stored.column().cells().rows() == null) {
      return inBytes(stored.column().cells(), text, size, fixed);
    }
    long[] truth = new long[size];
    boolean[] nulls = new boolean[size];
    for (int row = 0; row < size; row++) {
      if (text.get(row) instanceof String value && pattern.get(row) instanceof String like) {
        truth[row] =
            (like.indexOf('_') < 0 ? matches(value, like) : general.get().like(value, like))
                ? 1
                : 0;
      } else {
        nulls[row] = true;
      }
    }
    return new Words(ValueType.BOOLEAN, truth, nulls);
  }

  private static Words inBytes(Cells cells, Values text, int size, String pattern) {
    byte[][] parts =
        Arrays.stream(pattern.split("%", -1))
            .map(part -> part.getBytes(UTF_8))
            .toArray(byte[][]::new);
    int[] rows = PickedValues.rowsOf(text);
    Bytes bytes = requireNonNull(cells.text());
    Ints lengths = requireNonNull(cells.lengths());
    return LogicKernels.truths(
        size,
        row -> {
          int slot = rows == null ? row : rows[row];
          return matches(bytes, cells.words().get(slot), lengths.get(slot), parts);
        },
        Words.nullsOf(text, size));
  }

  private static boolean matches(Bytes text, long start, int length, byte[][] parts) {
    byte[] first = parts[0];
    byte[] last = parts[parts.length - 1];
    if (parts.length == 1) {
      return length == first.length && text.matches(start, first);
    } else if (length < first.length + last.length
        || !text.matches(start, first)
        || !text.matches(start + length - last.length, last)) {
      return false;
    }
    long at = start + first.length;
    long end = start + length - last.length;
    for (int p = 1; p < parts.length - 1; p++) {
      byte[] part = parts[p];
      while (part.length > 0
          && at + part.length <= end
          && !(text.get(at) == part[0] && text.matches(at, part))) {
        at++;
      }
      at += part.length;
    }
    return at <= end;
  }

  private static boolean matches(String text, String pattern) {
    int wildcard = pattern.indexOf('%');
    if (wildcard < 0 || !text.regionMatches(0, pattern, 0, wildcard)) {
      return wildcard < 0 && text.equals(pattern);
    }
    int at = wildcard;
    for (int next = pattern.indexOf('%', wildcard + 1);
        next >= 0;
        next = pattern.indexOf('%', next + 1)) {
      at = text.indexOf(pattern.substring(wildcard + 1, next), at);
      if (at < 0) {
        return false;
      }
      at += next - wildcard - 1;
      wildcard = next;
    }
    int rest = pattern.length() - wildcard - 1;
    return text.length() - rest >= at
        && text.regionMatches(text.length() - rest, pattern, wildcard + 1, rest);
  }
}

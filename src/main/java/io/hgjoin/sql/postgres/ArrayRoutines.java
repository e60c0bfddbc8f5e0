package io.hgjoin.sql.postgres;

import static io.hgjoin.sql.postgres.Overload.lenient;
import static io.hgjoin.sql.postgres.Overload.strict;
import static io.hgjoin.sql.postgres.Shape.ARRAY;
import static io.hgjoin.sql.postgres.Shape.BOOLEAN;
import static io.hgjoin.sql.postgres.Shape.ELEMENT;
import static io.hgjoin.sql.postgres.Shape.INT;
import static io.hgjoin.sql.postgres.Shape.INTS;
import static io.hgjoin.sql.postgres.Shape.TEXT;
import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.sql.function.BoxedFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.jspecify.annotations.Nullable;

/** The functions and operators of arrays, which have one dimension and count from 1. */
final class ArrayRoutines {
  private ArrayRoutines() {}

  static List<Overload> all() {
    Overload append = lenient("ARRAY_APPEND", ARRAY, x -> with(x[0], x[1], false), ARRAY, ELEMENT);
    Overload prepend = lenient("ARRAY_PREPEND", ARRAY, x -> with(x[1], x[0], true), ELEMENT, ARRAY);
    Overload length =
        strict("ARRAY_LENGTH", INT, x -> hasDimension(x) ? list(x[0]).size() : null, ARRAY, INT);
    return List.of(
        append,
        prepend,
        length,
        length.named("ARRAY_UPPER"),
        strict("ARRAY_LOWER", INT, x -> hasDimension(x) ? 1 : null, ARRAY, INT),
        strict("||", ARRAY, x -> concatenate(x[0], x[1]), ARRAY, ARRAY),
        append.named("||"),
        prepend.named("||"),
        lenient(
            "ARRAY_CAT",
            ARRAY,
            x -> x[0] == null ? x[1] : x[1] == null ? x[0] : concatenate(x[0], x[1]),
            ARRAY,
            ARRAY),
        lenient(
            "ARRAY_POSITION",
            INT,
            x -> places(x[0], x[1]).findFirst().orElse(null),
            ARRAY,
            ELEMENT),
        lenient(
            "ARRAY_POSITIONS",
            INTS,
            x -> x[0] == null ? null : places(x[0], x[1]).toList(),
            ARRAY,
            ELEMENT),
        lenient(
            "ARRAY_REMOVE",
            ARRAY,
            x ->
                x[0] == null
                    ? null
                    : list(x[0]).stream().filter(each -> !same(each, x[1])).toList(),
            ARRAY,
            ELEMENT),
        lenient(
            "ARRAY_REPLACE",
            ARRAY,
            x ->
                x[0] == null
                    ? null
                    : list(x[0]).stream().map(each -> same(each, x[1]) ? x[2] : each).toList(),
            ARRAY,
            ELEMENT,
            ELEMENT),
        new Overload("ARRAY_TO_STRING", TEXT, List.of(ARRAY, TEXT), false, ArrayRoutines::joiner),
        new Overload(
            "ARRAY_TO_STRING", TEXT, List.of(ARRAY, TEXT, TEXT), false, ArrayRoutines::joiner),
        strict("[:]", ARRAY, x -> slice(x[0], (int) x[1], Integer.MAX_VALUE), ARRAY, INT),
        strict("[:]", ARRAY, x -> slice(x[0], (int) x[1], (int) x[2]), ARRAY, INT, INT),
        strict(
            "@>",
            BOOLEAN,
            x -> list(x[1]).stream().allMatch(each -> has(x[0], each)),
            ARRAY,
            ARRAY),
        strict(
            "<@",
            BOOLEAN,
            x -> list(x[0]).stream().allMatch(each -> has(x[1], each)),
            ARRAY,
            ARRAY),
        strict(
            "&&",
            BOOLEAN,
            x -> list(x[0]).stream().anyMatch(each -> has(x[1], each)),
            ARRAY,
            ARRAY));
  }

  /** A comparison with ANY or ALL of an array's elements. */
  static Overload quantified(SqlQuantifyOperator operator) {
    IntPredicate holds =
        switch (operator.comparisonKind) {
          case EQUALS -> order -> order == 0;
          case NOT_EQUALS -> order -> order != 0;
          case LESS_THAN -> order -> order < 0;
          case LESS_THAN_OR_EQUAL -> order -> order <= 0;
          case GREATER_THAN -> order -> order > 0;
          default -> order -> order >= 0;
        };
    return quantified(
        operator.getName(),
        (value, element) -> holds.test(ValueOrder.compare(value, element)),
        operator.getKind() == SqlKind.SOME,
        ELEMENT,
        ARRAY);
  }

  /** A test of a value against an array's elements, of which any or else all must pass. */
  static Overload quantified(
      String name, BiPredicate<Object, Object> holds, boolean any, Shape... shapes) {
    return lenient(
        name, BOOLEAN, x -> x[1] == null ? null : quantify(x[0], holds, list(x[1]), any), shapes);
  }

  private static @Nullable Boolean quantify(
      @Nullable Object value, BiPredicate<Object, Object> holds, List<?> array, boolean decisive) {
    boolean isUnknown = false;
    for (int i = 0; i < array.size(); i++) {
      Object element = array.get(i);
      if (value == null || element == null) {
        isUnknown = true;
      } else if (holds.test(value, element) == decisive) {
        return decisive;
      }
    }
    return isUnknown ? null : !decisive;
  }

  private static List<?> list(@Nullable Object array) {
    return array == null ? List.of() : ValueOrder.elements(array);
  }

  private static boolean hasDimension(Object[] operands) {
    return (int) operands[1] == 1 && !list(operands[0]).isEmpty();
  }

  private static boolean same(@Nullable Object a, @Nullable Object b) {
    return ValueOrder.compare(a, b) == 0;
  }

  private static boolean has(Object array, @Nullable Object value) {
    return Objects.equals(quantify(value, ArrayRoutines::same, list(array), true), true);
  }

  private static Stream<Integer> places(@Nullable Object array, @Nullable Object value) {
    List<?> all = list(array);
    return IntStream.rangeClosed(1, all.size()).filter(i -> same(all.get(i - 1), value)).boxed();
  }

  private static List<?> with(@Nullable Object array, @Nullable Object value, boolean isFirst) {
    List<?> old = list(array);
    @Nullable Object[] all = old.toArray(new Object[old.size() + 1]);
    if (isFirst) {
      System.arraycopy(all, 0, all, 1, old.size());
    }
    all[isFirst ? 0 : old.size()] = value;
    return Arrays.asList(all);
  }

  private static List<?> concatenate(Object first, Object second) {
    List<@Nullable Object> all = new ArrayList<>(list(first).size() + list(second).size());
    all.addAll(list(first));
    all.addAll(list(second));
    return all;
  }

  private static List<?> slice(Object array, int first, int last) {
    int start = Math.max(1, first) - 1;
    int end = Math.min(last, list(array).size());
    return start >= end ? List.of() : new ArrayList<>(list(array).subList(start, end));
  }

  private static BoxedFunction.Body joiner(RexCall call) {
    RelDataType element = requireNonNull(call.operands.get(0).getType().getComponentType());
    return x -> {
      if (x[0] == null || x[1] == null) {
        return null;
      }
      StringJoiner text = new StringJoiner((String) x[1]);
      for (Object value : list(x[0])) {
        if (value != null) {
          text.add(ValueText.print(value, element));
        } else if (x.length > 2 && x[2] != null) {
          text.add((String) x[2]);
        }
      }
      return text.toString();
    };
  }
}

package io.hgjoin.sql.postgres;

import static java.util.Objects.requireNonNull;

import io.hgjoin.sql.function.BoxedFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * One signature of a {@link Routine}, and what computes it.
 *
 * @param repeats whether the last operand may come any number of times
 */
record Overload(
    String name,
    Shape result,
    List<Shape> shapes,
    boolean repeats,
    Function<RexCall, BoxedFunction.Body> body) {

  /** The types in which a call's operands arrive, and that of its result. */
  record Typing(Overload overload, List<RelDataType> operands, RelDataType result) {}

  /** One whose result is NULL where any operand is. */
  static Overload strict(
      String name, Shape result, Function<Object[], @Nullable Object> body, Shape... shapes) {
    return lenient(
        name,
        result,
        operands -> {
          for (Object operand : operands) {
            if (operand == null) {
              return null;
            }
          }
          return body.apply(operands);
        },
        shapes);
  }

  static Overload lenient(String name, Shape result, BoxedFunction.Body body, Shape... shapes) {
    return new Overload(name, result, List.of(shapes), false, call -> body);
  }

  Overload repeating() {
    return new Overload(name, result, shapes, true, body);
  }

  Overload named(String other) {
    return new Overload(other, result, shapes, repeats, body);
  }

  Shape shape(int operand) {
    return shapes.get(Math.min(operand, shapes.size() - 1));
  }

  /** How operands of these types fit; null if they do not. */
  @Nullable Typing fit(List<RelDataType> actual, RelDataTypeFactory types) {
    if (repeats ? actual.size() < shapes.size() : actual.size() != shapes.size()) {
      return null;
    }
    List<RelDataType> elements = new ArrayList<>();
    for (int i = 0; i < actual.size(); i++) {
      RelDataType type = actual.get(i);
      if (!shape(i).accepts(type)) {
        return null;
      } else if (!Shape.isOpen(type) && (shape(i) == Shape.ELEMENT || shape(i) == Shape.ARRAY)) {
        elements.add(shape(i) == Shape.ARRAY ? requireNonNull(type.getComponentType()) : type);
      }
    }
    elements.removeIf(Shape::isOpen);
    RelDataType element =
        elements.isEmpty() ? types.createSqlType(SqlTypeName.VARCHAR) : common(elements, types);
    return element == null
        ? null
        : new Typing(
            this,
            IntStream.range(0, actual.size())
                .mapToObj(
                    i ->
                        shape(i).keeps(actual.get(i))
                            ? actual.get(i)
                            : shape(i).type(element, types))
                .toList(),
            result.type(element, types));
  }

  /** Text has no length in it, so that none is padded; and it does not mix with numbers. */
  private static @Nullable RelDataType common(List<RelDataType> all, RelDataTypeFactory types) {
    if (all.stream().anyMatch(SqlTypeUtil::isCharacter)) {
      return all.stream().allMatch(SqlTypeUtil::isCharacter)
          ? types.createSqlType(SqlTypeName.VARCHAR)
          : null;
    } else if (all.stream().anyMatch(SqlTypeUtil::isDate)
        && all.stream().anyMatch(SqlTypeUtil::isTimestamp)) {
      return all.stream().allMatch(Shape.MOMENT::accepts)
          ? Shape.MOMENT.type(all.get(0), types)
          : null;
    }
    return all.stream().map(type -> type.isStruct() ? type.getFieldCount() : 0).distinct().count()
            > 1
        ? null
        : types.leastRestrictive(all);
  }
}

package io.hgjoin.load.tabular;

import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.sink.Property;
import io.hgjoin.resource.SourceLimit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** One column's type, and its value in the current row. Integers and doubles never become text. */
final class ParquetColumn {
  private static final long JULIAN_EPOCH = 2_440_588;
  private static final int MOST_DIGITS = 999;

  private final ColumnDescriptor descriptor;
  private final PrimitiveTypeName stored;
  private final @Nullable LogicalTypeAnnotation meaning;
  private final ColumnType type;
  private final boolean isUnsigned;
  private final boolean isWord;
  private boolean isNull;
  private long word;
  private String text = "";

  ParquetColumn(ColumnDescriptor descriptor) {
    this.descriptor = descriptor;
    stored = descriptor.getPrimitiveType().getPrimitiveTypeName();
    meaning = descriptor.getPrimitiveType().getLogicalTypeAnnotation();
    isUnsigned = meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
    type = findType();
    isWord = type == ColumnType.BIGINT || stored == PrimitiveTypeName.DOUBLE;
  }

  ColumnDescriptor descriptor() {
    return descriptor;
  }

  Property property() {
    String name = descriptor.getPath()[0];
    return meaning instanceof DecimalLogicalTypeAnnotation decimal
        ? new Property(
            name, type, decimal.getPrecision(), Math.min(MOST_DIGITS, decimal.getScale()))
        : new Property(name, type);
  }

  /** Moves to the reader's next value. */
  void take(ColumnReader values) {
    isNull = values.getCurrentDefinitionLevel() < descriptor.getMaxDefinitionLevel();
    if (!isNull && isWord) {
      word =
          stored == PrimitiveTypeName.DOUBLE
              ? Double.doubleToLongBits(values.getDouble())
              : integer(values);
    } else if (!isNull) {
      text = spell(values);
      SourceLimit.VALUE_SIZE.check(text.length());
    }
    values.consume();
  }

  @Nullable ColumnType wordType() {
    return isWord && !isNull ? type : null;
  }

  long word() {
    return word;
  }

  @Nullable String text() {
    if (isNull || !isWord) {
      return isNull ? null : text;
    }
    return type == ColumnType.BIGINT
        ? Long.toString(word)
        : Double.toString(Double.longBitsToDouble(word));
  }

  /** Data frames keep integers as doubles once a column has a gap, so {@code 7.0} is {@code 7}. */
  @Nullable String key() {
    String value = text();
    if (value == null || value.isBlank() || (type == ColumnType.DOUBLE && value.equals("NaN"))) {
      return null;
    }
    boolean hasFraction =
        type == ColumnType.DECIMAL || (type == ColumnType.DOUBLE && !value.endsWith("Infinity"));
    return hasFraction ? new BigDecimal(value).stripTrailingZeros().toPlainString() : value.strip();
  }

  private ColumnType findType() {
    if (meaning instanceof DecimalLogicalTypeAnnotation) {
      return ColumnType.DECIMAL;
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      return ColumnType.DATE;
    } else if (meaning instanceof TimeLogicalTypeAnnotation) {
      return ColumnType.TIME;
    } else if (meaning instanceof TimestampLogicalTypeAnnotation) {
      return ColumnType.TIMESTAMP;
    }
    return switch (stored) {
      case BOOLEAN -> ColumnType.BOOLEAN;
      case INT32 -> ColumnType.BIGINT;
      case INT64 -> isUnsigned ? ColumnType.DECIMAL : ColumnType.BIGINT;
      case INT96 -> ColumnType.TIMESTAMP;
      case FLOAT, DOUBLE -> ColumnType.DOUBLE;
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          meaning instanceof Float16LogicalTypeAnnotation ? ColumnType.DOUBLE : ColumnType.VARCHAR;
    };
  }

  private long integer(ColumnReader values) {
    if (stored == PrimitiveTypeName.INT64) {
      return values.getLong();
    }
    return isUnsigned ? Integer.toUnsignedLong(values.getInteger()) : values.getInteger();
  }

  private String spell(ColumnReader values) {
    return switch (stored) {
      case BOOLEAN -> String.valueOf(values.getBoolean());
      case FLOAT, DOUBLE -> Float.toString(values.getFloat());
      case INT32, INT64 -> spell(integer(values));
      case INT96, BINARY, FIXED_LEN_BYTE_ARRAY -> spell(values.getBinary());
    };
  }

  private String spell(long number) {
    if (meaning instanceof DecimalLogicalTypeAnnotation) {
      return BigDecimal.valueOf(number, property().scale()).toPlainString();
    } else if (meaning instanceof TimeLogicalTypeAnnotation time) {
      return moment(number, time.getUnit()).toLocalTime().toString();
    } else if (meaning instanceof TimestampLogicalTypeAnnotation timestamp) {
      return moment(number, timestamp.getUnit()).toString();
    }
    return type == ColumnType.DATE
        ? LocalDate.ofEpochDay(number).toString()
        : Long.toUnsignedString(number);
  }

  private String spell(Binary value) {
    if (meaning instanceof DecimalLogicalTypeAnnotation) {
      return new BigDecimal(new BigInteger(value.getBytes()), property().scale()).toPlainString();
    }
    ByteBuffer bytes = value.toByteBuffer().slice();
    if (meaning instanceof UUIDLogicalTypeAnnotation) {
      return new UUID(bytes.getLong(), bytes.getLong()).toString();
    } else if (type == ColumnType.DOUBLE) {
      return Float.toString(halfFloat(bytes.order(ByteOrder.LITTLE_ENDIAN).getShort()));
    } else if (stored == PrimitiveTypeName.INT96) {
      long nanos = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
      return LocalDate.ofEpochDay(bytes.getInt() - JULIAN_EPOCH)
          .atStartOfDay()
          .plusNanos(nanos)
          .toString();
    }
    // Some writers do not mark their strings.
    String string = value.toStringUsingUTF8();
    return meaning != null || string.indexOf('\uFFFD') < 0
        ? string
        : HexFormat.of().formatHex(value.getBytes());
  }

  private static float halfFloat(short bits) {
    int exponent = bits >> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    float size =
        exponent == 0x1F
            ? (fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN)
            : Math.scalb((float) (exponent == 0 ? 2 * fraction : fraction + 0x400), exponent - 25);
    return bits < 0 ? -size : size;
  }

  private static LocalDateTime moment(long count, LogicalTypeAnnotation.TimeUnit unit) {
    long perMilli =
        switch (unit) {
          case MILLIS -> 1;
          case MICROS -> 1_000;
          case NANOS -> 1_000_000;
        };
    return LocalDateTime.ofInstant(
        Instant.ofEpochMilli(Math.floorDiv(count, perMilli)), ZoneOffset.UTC);
  }
}

package io.hgjoin.jdbc;

import static io.hgjoin.jdbc.ConversionsTest.ID;
import static io.hgjoin.jdbc.ConversionsTest.ZONE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.time.ZoneOffset.UTC;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;

/** The setters' half of {@link ConversionsTest}. */
@SuppressWarnings("JavaUtilDate")
final class SetterTable {
  private static final LocalDateTime STAMP = LocalDateTime.parse("2020-02-29T10:11:12.345");
  private static final Instant INSTANT = STAMP.atZone(ZONE).toInstant();

  /** What a caller does to a statement. */
  interface Setter {
    void set(PreparedStatement statement) throws Exception;
  }

  /** Setting a parameter of a type gives a value that reads as this text. */
  record Setting(String type, String expected, Setter setter) {}

  private SetterTable() {}

  static List<Setting> all() {
    String stamp = "2020-02-29 10:11:12.345";
    long millis = INSTANT.toEpochMilli();
    Calendar utc = Calendar.getInstance(TimeZone.getTimeZone(UTC), Locale.ROOT);
    return List.of(
        object("BOOLEAN", "true", true),
        object("BOOLEAN", "false", "FALSE"),
        object("BOOLEAN", "true", 1),
        object("BOOLEAN", "!22018", "maybe"),
        object("INTEGER", "1", true),
        object("INTEGER", "12", " 12 "),
        object("INTEGER", "2", 2.0f),
        object("INTEGER", "7", BigInteger.valueOf(7)),
        object("INTEGER", "!22003", 2.5),
        object("INTEGER", "!22003", 1L << 32),
        object("INTEGER", "!22003", "1e999999999"),
        object("INTEGER", "!22018", STAMP),
        object("INTEGER", "!0A000", new Object()),
        object("DECIMAL(12, 1)", "0.1", 0.1f),
        object("DOUBLE", "NaN", Double.NaN),
        object("DOUBLE", "-Infinity", "-Infinity"),
        object("DOUBLE", "0.25", new BigDecimal("0.25")),
        object("VARCHAR", "true", true),
        object("VARCHAR", "x", 'x'),
        object("VARCHAR", "1000", new BigDecimal("1e3")),
        object("VARCHAR", stamp, STAMP),
        object("VARCHAR", stamp, new Timestamp(millis)),
        object("VARCHAR", "10:11:12.345", new Time(millis)),
        object("VARBINARY", "01ff", new byte[] {1, -1}),
        object("DATE", "1500-03-01", LocalDate.of(1500, 3, 1)),
        object("DATE", "2020-02-29", new Date(millis)),
        object("DATE", "2020-02-29", "2020-02-29 00:00:00"),
        object("DATE", "!22003", STAMP),
        object("DATE", "!22018", "2021-02-29"),
        object("TIME(3)", "10:11:12.345", STAMP.toLocalTime()),
        object("TIME(3)", "10:11:12.345", new Time(millis)),
        object("TIME(3)", "10:11:12.345", "10:11:12.345"),
        object("TIME(3)", "10:11:12.345", INSTANT.atOffset(UTC).toOffsetTime()),
        object("TIMESTAMP(3)", stamp, STAMP.plusNanos(1)),
        object("TIMESTAMP(3)", stamp, stamp),
        object("TIMESTAMP(3)", stamp, INSTANT),
        object("TIMESTAMP(3)", stamp, INSTANT.atOffset(UTC)),
        object("TIMESTAMP(3)", stamp, new java.util.Date(millis)),
        object("TIMESTAMP(3)", "2020-02-29 00:00:00.000", STAMP.toLocalDate()),
        object("TIMESTAMP(3)", "2021-03-14 02:30:00.000", LocalDateTime.of(2021, 3, 14, 2, 30)),
        object("UUID", ID, UUID.fromString(ID)),
        object("INTERVAL MINUTE", "+90", Duration.ofMinutes(90)),
        object("INTERVAL MINUTE", "+90", 90),
        object("INTERVAL MINUTE", "!22003", Duration.ofSeconds(90)),
        object("INTERVAL YEAR", "+2", Period.ofMonths(24)),
        object("INTERVAL MONTH", "+14", Period.of(1, 2, 0)),
        object("BIGINT ARRAY", "[1, 2]", new int[] {1, 2}),
        object("DATE ARRAY", "[2020-02-29]", List.of(STAMP.toLocalDate())),
        new Setting(
            "BIGINT ARRAY",
            "[3]",
            s -> s.setArray(1, s.getConnection().createArrayOf("INTEGER", new Object[] {3}))),
        new Setting("INTEGER", "2", s -> s.setObject(1, 2.5, Types.INTEGER)),
        new Setting("INTEGER", "!22003", s -> s.setObject(1, 300, JDBCType.TINYINT)),
        new Setting("INTEGER", "null", s -> s.setNull(1, Types.INTEGER, "INTEGER")),
        new Setting("INTEGER", "!07009", s -> s.setInt(2, 1)),
        new Setting("INTEGER", "!HY000", s -> {}),
        new Setting("DATE", "2020-02-29", s -> s.setObject(1, STAMP, Types.DATE)),
        new Setting("VARCHAR", "2.35", s -> s.setObject(1, 2.345, Types.DECIMAL, 2)),
        new Setting(
            "VARCHAR",
            "2020-02-29 15:11:12.345",
            s -> s.setTimestamp(1, new Timestamp(millis), utc)),
        new Setting("VARCHAR", "é✓", s -> s.setNString(1, "é✓")),
        new Setting("VARCHAR", "abc", s -> s.setCharacterStream(1, new StringReader("abc"))),
        new Setting("VARCHAR", "ab", s -> s.setCharacterStream(1, new StringReader("abc"), 2)),
        new Setting("VARCHAR", "!22026", s -> s.setClob(1, new StringReader("abc"), 4)),
        new Setting("VARCHAR", "abc", s -> s.setClob(1, new SerialClob("abc".toCharArray()))),
        new Setting("VARCHAR", "ab", s -> s.setAsciiStream(1, stream("abc"), 2)),
        new Setting("VARCHAR", "http://a/b", s -> s.setURL(1, URI.create("http://a/b").toURL())),
        new Setting("VARBINARY", "616263", s -> s.setBinaryStream(1, stream("abc"))),
        new Setting("VARBINARY", "61", s -> s.setBlob(1, stream("abc"), 1)),
        new Setting("VARBINARY", "07", s -> s.setBlob(1, new SerialBlob(new byte[] {7}))));
  }

  private static Setting object(String type, String expected, Object value) {
    return new Setting(type, expected, statement -> statement.setObject(1, value));
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(ISO_8859_1));
  }
}

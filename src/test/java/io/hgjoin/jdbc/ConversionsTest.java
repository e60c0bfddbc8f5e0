package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.CharStreams;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.jdbc.SetterTable.Setting;
import io.hgjoin.server.Access;
import io.hgjoin.server.ClientLimits;
import io.hgjoin.server.Server;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Sketch;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Array;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * JDBC's conversion tables, in this process and through a server. The caller's zone is New York's,
 * and the server's is Tokyo's. An expected {@code !22003} is an exception with that SQLSTATE.
 */
@SuppressWarnings("JavaUtilDate")
class ConversionsTest {
  private static final GraphIndex GRAPH = GraphIndex.of(Sketch.of("a>b>c"));
  static final ZoneId ZONE = ZoneId.of("America/New_York");
  static final String ID = "123e4567-e89b-12d3-a456-426614174000";

  /** A value, and then what each getter gives. A getter that is not listed must refuse: 22018. */
  private static final String GETTERS =
      """
      TRUE | String=true; Object=Boolean true; boolean=true; byte,short,int,long,BigDecimal=1; float,double=1.0
      CAST(-7 AS TINYINT) | String,byte,short,int,long,BigDecimal=-7; Object=Byte -7; boolean=true; float,double=-7.0
      CAST(128 AS SMALLINT) | String,short,int,long,BigDecimal=128; Object=Short 128; byte=!22003; boolean=true; float,double=128.0
      -32769 | String,int,long,BigDecimal=-32769; Object=Integer -32769; byte,short=!22003; boolean=true; float,double=-32769.0
      4294967296 | String,long,BigDecimal=4294967296; Object=Long 4294967296; byte,short,int=!22003; boolean=true; float=4.29497E9; double=4.294967296E9
      -2.50 | String,BigDecimal=-2.50; Object=BigDecimal -2.50; byte,short,int,long=-2; boolean=true; float,double=-2.5
      9223372036854775808 | String,BigDecimal=9223372036854775808; Object=BigDecimal 9223372036854775808; byte,short,int,long=!22003; boolean=true; float=9.22337E18; double=9.223372036854776E18
      CAST(0.5 AS REAL) | String,float,double,BigDecimal=0.5; Object=Float 0.5; byte,short,int,long=0; boolean=true
      1e300 | String,double=1.0E300; BigDecimal=1.0E+300; Object=Double 1.0E300; byte,short,int,long,float=!22003; boolean=true
      CAST('NaN' AS DOUBLE) | String,float,double=NaN; Object=Double NaN; boolean,byte,short,int,long,BigDecimal=!22003
      '300' | String,short,int,long,BigDecimal=300; Object=String 300; byte=!22003; boolean=true; float,double=300.0; bytes=333030
      'no' | String=no; Object=String no; boolean=false; bytes=6e6f
      CAST('é' AS CHAR(1)) | String=é; Object=String é; bytes=c3a9; ascii=!22018
      'http://a/b' | String,URL=http://a/b; Object=String http://a/b; bytes=687474703a2f2f612f62
      '2020-2-29' | String=2020-2-29; Object=String 2020-2-29; bytes=323032302d322d3239; LocalDate=2020-02-29; Date,Timestamp,LocalDateTime,OffsetDateTime=2020-02-29T00:00
      '10:11' | String=10:11; Object=String 10:11; bytes=31303a3131; LocalTime=10:11; Time=1970-01-01T10:11
      X'00ff' | String,bytes=00ff; Object=byte[] 00ff
      DATE '1970-01-03' | String,LocalDate=1970-01-03; Object=Date 1970-01-03T00:00; Date,Timestamp,LocalDateTime,OffsetDateTime=1970-01-03T00:00; boolean=true; byte,short,int,long,BigDecimal=2; float,double=2.0
      TIME '00:00:01.250' | String,LocalTime=00:00:01.250; Object=Time 1970-01-01T00:00:01.250; Time,Timestamp,LocalDateTime,OffsetDateTime=1970-01-01T00:00:01.250; boolean=true; byte=!22003; short,int,long,BigDecimal=1250; float,double=1250.0
      TIMESTAMP '2020-02-29 10:11:12.345' | String=2020-02-29 10:11:12.345; Object=Timestamp 2020-02-29T10:11:12.345; Timestamp,LocalDateTime,OffsetDateTime=2020-02-29T10:11:12.345; Date=2020-02-29T00:00; LocalDate=2020-02-29; Time=1970-01-01T10:11:12.345; LocalTime=10:11:12.345; boolean=true; byte,short,int=!22003; long,BigDecimal=1582971072345; float=1.58297E12; double=1.582971072345E12
      INTERVAL '0:00:01' HOUR TO SECOND | String=+0:00:01.000000; Object=Long 1000; Duration=PT1S; boolean=true; byte=!22003; short,int,long,BigDecimal=1000; float,double=1000.0
      INTERVAL '1-2' YEAR TO MONTH | String=+1-02; Object=Integer 14; Period=P1Y2M; boolean=true; byte,short,int,long,BigDecimal=14; float,double=14.0
      UUID '{id}' | String,UUID={id}; Object=UUID {id}
      ARRAY[DATE '2020-01-02', NULL] | String=[2020-01-02, null]; Array=[2020-01-02T00:00, null]; Object=JdbcArray [2020-01-02T00:00, null]
      ARRAY[ARRAY[1], ARRAY[2, 3]] | String,Array=[[1], [2, 3]]; Object=JdbcArray [[1], [2, 3]]
      ROW(1, DATE '2020-01-02') | String={1, 2020-01-02}; Object=StructImpl [1, 2020-01-02T00:00]
      """
          .replace("{id}", ID);

  private static Server server;

  /** Where the graph is. */
  enum Way {
    EMBEDDED,
    THROUGH_THE_SERVER;

    Connection open() throws SQLException {
      return this == EMBEDDED
          ? Connections.OURS.open(GRAPH, "timeZone=" + ZONE)
          : DriverManager.getConnection(
              "jdbc:hgjoin:" + server.url().replaceAll(".*url=|;.*", "") + ";timeZone=" + ZONE);
    }
  }

  private interface Getter {
    Object get(ResultSet row, int column) throws Exception;
  }

  @BeforeAll
  static void serve() throws SQLException {
    server =
        Server.start(
            () -> Connections.OURS.open(GRAPH, "timeZone=Asia/Tokyo"),
            Access.at("127.0.0.1", 0),
            new ClientLimits(8, 64, 1 << 20, 100, 100));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  /** Each name's getters, which must all agree. */
  private static Map<String, List<Getter>> getters() {
    Map<String, List<Getter>> all = new HashMap<>();
    all.put("boolean", List.of(ResultSet::getBoolean));
    all.put("byte", List.of(ResultSet::getByte, as(Byte.class)));
    all.put("short", List.of(ResultSet::getShort, as(Short.class)));
    all.put("int", List.of(ResultSet::getInt, as(Integer.class), as(int.class)));
    all.put("long", List.of(ResultSet::getLong, as(Long.class)));
    all.put("float", List.of(ResultSet::getFloat, as(Float.class)));
    all.put("double", List.of(ResultSet::getDouble, as(Double.class)));
    all.put("BigDecimal", List.of(ResultSet::getBigDecimal, as(BigDecimal.class)));
    all.put(
        "String",
        List.of(
            ResultSet::getString,
            ResultSet::getNString,
            ResultSet::getCharacterStream,
            ResultSet::getNCharacterStream,
            ResultSet::getClob,
            ResultSet::getNClob,
            as(String.class),
            (row, i) -> row.getString(row.getMetaData().getColumnLabel(i))));
    all.put("ascii", List.of((row, i) -> ascii(row.getAsciiStream(i))));
    all.put("bytes", List.of(ResultSet::getBytes, ResultSet::getBinaryStream, as(byte[].class)));
    all.put("Date", List.of(ResultSet::getDate, as(Date.class)));
    all.put("Time", List.of(ResultSet::getTime, as(Time.class)));
    all.put(
        "Timestamp",
        List.of(
            ResultSet::getTimestamp,
            as(Timestamp.class),
            as(java.util.Date.class),
            as(Calendar.class)));
    all.put("OffsetDateTime", List.of(as(OffsetDateTime.class), as(Instant.class)));
    all.put("URL", List.of(ResultSet::getURL));
    all.put("Array", List.of(ResultSet::getArray, as(Array.class), as(Object[].class)));
    all.put("Object", List.of((row, i) -> withClass(row.getObject(i))));
    for (Class<?> type :
        List.of(
            LocalDate.class,
            LocalTime.class,
            LocalDateTime.class,
            Duration.class,
            Period.class,
            UUID.class)) {
      all.put(type.getSimpleName(), List.of(as(type)));
    }
    return all;
  }

  @ParameterizedTest
  @EnumSource
  void everyGetterOnEveryType(Way way) throws Exception {
    List<String[]> table = GETTERS.lines().map(line -> line.split(" \\| ")).toList();
    String select = "SELECT " + String.join(", ", table.stream().map(line -> line[0]).toList());
    SoftAssertions softly = new SoftAssertions();
    for (String from : List.of("", " FROM v WHERE id = 'a'")) {
      try (Connection connection = way.open();
          ResultSet row = connection.createStatement().executeQuery(select + from)) {
        assertThat(outcome(() -> row.getString(1))).isEqualTo("!24000");
        row.next();
        for (int i = 0; i < table.size(); i++) {
          check(softly, row, i + 1, table.get(i)[0], table.get(i)[1]);
        }
      }
    }
    softly.assertAll();
  }

  private static void check(
      SoftAssertions softly, ResultSet row, int column, String value, String results) {
    Map<String, String> expected = new HashMap<>();
    for (String result : results.split("; ")) {
      String[] parts = result.split("=", 2);
      Arrays.stream(parts[0].split(",")).forEach(name -> expected.put(name, parts[1]));
    }
    expected.putIfAbsent("ascii", expected.get("String"));
    getters()
        .forEach(
            (name, getters) ->
                softly
                    .assertThat(
                        getters.stream().map(each -> outcome(() -> each.get(row, column))).toList())
                    .as("%s as %s", value, name)
                    .containsOnly(expected.getOrDefault(name, "!22018")));
  }

  @ParameterizedTest
  @EnumSource
  void everyGetterGivesNullOrZeroForNull(Way way) throws Exception {
    String sql = "SELECT CAST(NULL AS INT), CAST(NULL AS DATE), CAST(NULL AS INT ARRAY), NULL, 1";
    try (Connection connection = way.open();
        ResultSet row = connection.createStatement().executeQuery(sql)) {
      row.next();
      for (int column = 1; column < 5; column++) {
        for (Getter getter : getters().values().stream().flatMap(List::stream).toList()) {
          assertThat(row.getInt(5) == 1 && !row.wasNull()).isTrue();
          assertThat(show(getter.get(row, column))).isIn("null", "false", "0", "0.0");
          assertThat(row.wasNull()).isTrue();
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everySetterReachesItsParameterWhole(Way way) throws SQLException {
    SoftAssertions softly = new SoftAssertions();
    try (Connection connection = way.open()) {
      List<Setting> settings = SetterTable.all();
      for (Setting setting : settings) {
        try (PreparedStatement echo =
            connection.prepareStatement("SELECT CAST(? AS " + setting.type() + ")")) {
          String outcome =
              outcome(
                  () -> {
                    setting.setter().set(echo);
                    ResultSet row = echo.executeQuery();
                    return row.next() ? row.getString(1) : "no row";
                  });
          softly
              .assertThat(outcome)
              .as("setting %d, of a %s", settings.indexOf(setting), setting.type())
              .isEqualTo(setting.expected());
        }
      }
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @EnumSource
  void datesKeepTheirFieldsInAGapAndBefore1582(Way way) throws SQLException {
    String sql =
        "SELECT TIMESTAMP '2021-03-14 02:30:00', DATE '1500-03-01', MAP['a', DATE '1500-03-01']";
    Calendar utc = Calendar.getInstance(TimeZone.getTimeZone(UTC), Locale.ROOT);
    try (Connection connection = way.open();
        ResultSet row = connection.createStatement().executeQuery(sql)) {
      row.next();
      assertThat(row.getObject(1, LocalDateTime.class)).isEqualTo("2021-03-14T02:30");
      assertThat(row.getTimestamp(1, utc).toInstant()).isEqualTo("2021-03-14T02:30:00Z");
      assertThat(row.getObject(2, LocalDate.class)).isEqualTo("1500-03-01");
      utc.setTime(row.getDate(2, utc));
      assertThat(List.of(utc.get(Calendar.MONTH), utc.get(Calendar.DAY_OF_MONTH)))
          .containsExactly(Calendar.MARCH, 1);
      assertThat(row.getString(3)).isEqualTo("{a=1500-03-01}");
    }
  }

  @ParameterizedTest
  @EnumSource
  void arraysMetadataLimitsAndErrorsAreTheSame(Way way) throws SQLException {
    try (Connection connection = way.open();
        Statement statement = connection.createStatement();
        PreparedStatement all = connection.prepareStatement("SELECT id FROM v ORDER BY id")) {
      assertThat(connection.getMetaData().getDatabaseProductName()).isEqualTo("HGJoin");
      all.setMaxRows(2);
      assertThat(rows(all.executeQuery())).containsExactly("a", "b");
      ResultSet row = statement.executeQuery("SELECT SHORTEST_PATH(0, 2), 5000000000 AS big");
      row.next();
      assertThat(row.getObject(1, int[].class)).containsExactly(0, 1, 2);
      assertThat(rows(row.getArray(1).getResultSet(2, 5))).containsExactly("2,1", "3,2");
      assertThatThrownBy(() -> row.getInt("big"))
          .hasMessage("Column 'big' is BIGINT: '5000000000' does not fit an int.");
      ResultSet column = connection.getMetaData().getColumns(null, "graph", "v", "node");
      column.next();
      assertThat(column.getObject("DATA_TYPE", Long.class)).isEqualTo(Types.INTEGER);
      assertThatThrownBy(() -> connection.prepareStatement("SELECT nothing"))
          .isInstanceOf(SQLSyntaxErrorException.class)
          .hasMessageStartingWith("Line 1");
    }
  }

  private static Getter as(Class<?> type) {
    return (row, column) -> row.getObject(column, type);
  }

  private static String ascii(InputStream stream) throws Exception {
    return stream == null ? null : new String(stream.readAllBytes(), ISO_8859_1);
  }

  private static String withClass(Object value) throws Exception {
    return value == null ? null : value.getClass().getSimpleName() + " " + show(value);
  }

  private static String outcome(Callable<Object> call) {
    try {
      return show(call.call());
    } catch (Exception e) {
      return e instanceof SQLException refusal ? "!" + refusal.getSQLState() : e.toString();
    }
  }

  /** An instant is shown as the caller's clock shows it. */
  private static String show(Object value) throws Exception {
    Object shown = value;
    if (value instanceof Float real && Float.isFinite(real)) {
      // How many digits Java prints depends on its version.
      shown = new BigDecimal(real).round(new MathContext(6)).doubleValue();
    }
    shown = shown instanceof Clob clob ? clob.getCharacterStream() : shown;
    shown = shown instanceof Reader reader ? CharStreams.toString(reader) : shown;
    shown = shown instanceof InputStream stream ? stream.readAllBytes() : shown;
    shown = shown instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : shown;
    shown = shown instanceof Calendar calendar ? calendar.getTime() : shown;
    shown = shown instanceof java.util.Date date ? Instant.ofEpochMilli(date.getTime()) : shown;
    shown = shown instanceof OffsetDateTime time ? time.toInstant() : shown;
    shown = shown instanceof Instant instant ? LocalDateTime.ofInstant(instant, ZONE) : shown;
    shown = shown instanceof Array array ? array.getArray() : shown;
    shown = shown instanceof Struct struct ? struct.getAttributes() : shown;
    if (shown == null || !shown.getClass().isArray()) {
      return String.valueOf(shown);
    }
    List<String> items = new ArrayList<>();
    for (int i = 0; i < java.lang.reflect.Array.getLength(shown); i++) {
      items.add(show(java.lang.reflect.Array.get(shown, i)));
    }
    return items.toString();
  }
}

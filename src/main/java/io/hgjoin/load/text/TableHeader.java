package io.hgjoin.load.text;

import static io.hgjoin.load.table.Layout.ABSENT;

import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.sink.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table's column names, with the marks of Neo4j's importer and of Neptune understood. */
final class TableHeader {
  /** What a mark says that a column is for. */
  enum Role {
    KEY,
    LABEL,
    SOURCE,
    TARGET,
    TYPE,
    IGNORE,
    VALUE
  }

  /**
   * One column.
   *
   * @param space the id space in Neo4j's {@code :ID(space)}
   * @param label the label in Neo4j's {@code :ID{label:Person}}
   */
  record Heading(Property property, Role role, @Nullable String space, @Nullable String label) {}

  private static final Map<String, Role> MARKS =
      Map.of(
          ":id", Role.KEY,
          ":label", Role.LABEL,
          ":start_id", Role.SOURCE,
          ":end_id", Role.TARGET,
          ":type", Role.TYPE,
          ":ignore", Role.IGNORE,
          "~id", Role.KEY,
          "~label", Role.LABEL,
          "~from", Role.SOURCE,
          "~to", Role.TARGET);

  private static final String SOURCES = "source|src|from";
  private static final String TARGETS = "target|tgt|trg|dst|dest|destination|to|sink";
  private static final Pattern SOURCE_WITH_ENDING =
      Pattern.compile("(" + SOURCES + ")(?!date|time|year|month|day)(.+)");

  /** Pairs of names for an edge's ends, the surest first. */
  private static final List<List<String>> ENDPOINTS =
      List.of(
          List.of(SOURCES, TARGETS),
          List.of("origin", "target|dst|dest|destination"),
          List.of("caller", "callee"),
          List.of("subject", "object"),
          List.of("parent", "child"),
          List.of("node1|id1|vertex1|nodea", "node2|id2|vertex2|nodeb"),
          List.of("start", "end"));

  private static final String ENDPOINT_SUFFIX = "(node|vertex)?(id|key|name)?";
  private static final Pattern TYPED =
      Pattern.compile("(.*?)(?<!\\\\):(\\w+)(?:\\(([^()]*)\\))?(\\[])?(\\{.*})?");
  private static final Pattern LABEL_OPTION = Pattern.compile("label\\s*:\\s*['\"]?([^,'\"}]+)");

  private static final Pattern ZONE_OPTION =
      Pattern.compile("(?i)timezone\\s*:\\s*['\"]?([^,'\"}]+)");

  private final List<Heading> headings = new ArrayList<>();
  private final List<String> plainNames = new ArrayList<>();

  TableHeader(List<String> cells) {
    boolean isNeptune = cells.stream().anyMatch(cell -> cell.equalsIgnoreCase("~id"));
    for (String cell : cells) {
      Heading heading = parse(cell, headings.size(), isNeptune);
      headings.add(heading);
      plainNames.add(plain(heading.property().name()));
    }
  }

  /** The header of a file whose columns have their own types. Marks in their names still count. */
  static TableHeader declared(List<Property> columns) {
    TableHeader header = new TableHeader(columns.stream().map(Property::name).toList());
    for (int i = 0; i < columns.size(); i++) {
      Heading plain = header.get(i);
      if (plain.property.type() == null) {
        header.headings.set(
            i,
            new Heading(
                columns.get(i).named(plain.property.name()), plain.role, plain.space, plain.label));
      }
    }
    return header;
  }

  /** A name in lower case, with only its letters and digits. */
  static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  int size() {
    return headings.size();
  }

  Heading get(int column) {
    return headings.get(column);
  }

  String name(int column) {
    return headings.get(column).property().name();
  }

  List<@Nullable Property> columns() {
    List<@Nullable Property> columns = new ArrayList<>();
    headings.forEach(heading -> columns.add(heading.role == Role.IGNORE ? null : heading.property));
    return columns;
  }

  int[] all(Role role) {
    return IntStream.range(0, size()).filter(i -> get(i).role == role).toArray();
  }

  int first(Role role) {
    int[] all = all(role);
    return all.length == 0 ? ABSENT : all[0];
  }

  /** The column whose {@link #plain} name matches the earliest of these patterns. */
  int named(String... patterns) {
    for (String pattern : patterns) {
      Pattern compiled = Pattern.compile(pattern);
      for (int i = 0; i < size(); i++) {
        if (compiled.matcher(plainNames.get(i)).matches()) {
          return i;
        }
      }
    }
    return ABSENT;
  }

  boolean isMarked() {
    return first(Role.KEY) != ABSENT || first(Role.SOURCE) != ABSENT;
  }

  boolean namesKey() {
    return named("id") != ABSENT;
  }

  boolean namesEndpoints() {
    return endpoints().length > 0 || IntStream.range(0, size()).anyMatch(i -> ldbcTag(i) != null);
  }

  /** The tag in LDBC's {@code Person.id}, or null for any other name. */
  @Nullable String ldbcTag(int column) {
    String name = name(column);
    return name.matches("[A-Z][A-Za-z]*\\.id(\\.\\d)?")
        ? name.substring(0, name.indexOf('.')).toLowerCase(Locale.ROOT)
        : null;
  }

  /** The source's and the target's columns if they have their usual names, else none. */
  int[] endpoints() {
    for (List<String> pair : ENDPOINTS) {
      int source = endpoint(pair.get(0));
      int target = endpoint(pair.get(1));
      if (source != ABSENT && target != ABSENT) {
        return new int[] {source, target};
      }
    }
    return new int[0];
  }

  /** A pair such as {@code src_host} and {@code dst_host}, else none. A span of time is no pair. */
  int[] endpointsWithOneEnding() {
    for (int source = 0; source < size(); source++) {
      Matcher ending = SOURCE_WITH_ENDING.matcher(plainNames.get(source));
      int target = ending.matches() ? named("(" + TARGETS + ")" + ending.group(2)) : ABSENT;
      if (target != ABSENT) {
        return new int[] {source, target};
      }
    }
    return new int[0];
  }

  private int endpoint(String names) {
    String name = "(" + names + ")";
    return named(name, name + "(node|vertex)?id", "id" + name, name + ENDPOINT_SUFFIX);
  }

  private static Heading parse(String cell, int column, boolean isNeptune) {
    Role tilde = cell.startsWith("~") ? MARKS.get(cell.toLowerCase(Locale.ROOT)) : null;
    if (tilde != null) {
      return new Heading(new Property(cell.substring(1), null), tilde, null, null);
    }
    Matcher parts = TYPED.matcher(cell);
    boolean isTyped = cell.length() < 1_000 && parts.matches();
    String mark = isTyped ? parts.group(2).toLowerCase(Locale.ROOT) : "";
    Role role = MARKS.get(":" + mark);
    ColumnType type = Property.typeNamed(mark);
    String name = role == null && type == null ? cell : parts.group(1).replace("\\:", ":").strip();
    if (role != null) {
      Matcher label = LABEL_OPTION.matcher(String.valueOf(parts.group(5)));
      return new Heading(
          new Property(name.isEmpty() ? mark : name, null),
          role,
          parts.group(3),
          label.find() ? label.group(1).strip() : null);
    }
    if (type != null && parts.group(4) != null) {
      type = ColumnType.VARCHAR;
    } else if (type == ColumnType.DATE && isNeptune) {
      // Neptune's Date has a time of day.
      type = ColumnType.TIMESTAMP;
    }
    String shown = name.isEmpty() ? "column" + (column + 1) : name;
    Matcher zone = ZONE_OPTION.matcher(isTyped ? String.valueOf(parts.group(5)) : "");
    boolean hasZone = mark.equals("datetime") && zone.find();
    return new Heading(
        new Property(shown, type, 0, 0, hasZone ? zone.group(1).strip() : null),
        Role.VALUE,
        null,
        null);
  }
}

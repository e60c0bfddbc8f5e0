package io.hgjoin.jdbc.url;

import io.hgjoin.adapter.OptionKeys;
import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.open.RefreshInterval;
import io.hgjoin.plan.PlannerOptions;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.avatica.ConnectionProperty;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.sql.fun.SqlLibrary;

/** A connection's options, ours and Calcite's, with their keys checked. */
public record Settings(Map<String, String> values) {
  /** Those of Calcite's keys that have a meaning under our driver. */
  private static final Set<CalciteConnectionProperty> CALCITE =
      EnumSet.complementOf(
          EnumSet.of(
              CalciteConnectionProperty.AUTO_TEMP,
              CalciteConnectionProperty.META_COLUMN_FACTORY,
              CalciteConnectionProperty.META_TABLE_FACTORY,
              CalciteConnectionProperty.SCHEMA_FACTORY,
              CalciteConnectionProperty.SCHEMA_TYPE,
              CalciteConnectionProperty.SPARK,
              CalciteConnectionProperty.TYPE_SYSTEM));

  public static final List<String> KEYS =
      Stream.concat(OptionKeys.OWN.stream(), CALCITE.stream().map(ConnectionProperty::camelName))
          .toList();

  public Settings {
    values = OptionKeys.check(values, KEYS);
    // Now, so that a wrong value need not wait for a long load.
    LoadOptions.parse(values);
    LabelBudget.parse(values);
    PlannerOptions.parse(values);
    RefreshInterval.parse(values);
    for (CalciteConnectionProperty property : CALCITE) {
      String value = values.get(property.camelName());
      if (value != null) {
        check(property, value);
      }
    }
  }

  /** Whether unquoted names match in any letter case, as they do unless the user objects. */
  public boolean matchesAnyCase() {
    return !Boolean.parseBoolean(values.get("caseSensitive"));
  }

  /** What Calcite is to see: its own keys, over our defaults. */
  public Properties forCalcite() {
    Properties properties = new Properties();
    if (!values.containsKey("lex")) {
      properties.setProperty("unquotedCasing", "UNCHANGED");
    }
    if (!values.containsKey("model")) {
      // Only a model can hold any, and looking for them slows each statement.
      properties.setProperty("materializationsEnabled", "false");
    }
    properties.putAll(values);
    properties.keySet().removeAll(OptionKeys.OWN);
    return properties;
  }

  private static void check(CalciteConnectionProperty property, String value) {
    String key = property.camelName();
    Class<?> type = property.valueClass();
    if (property == CalciteConnectionProperty.FUN) {
      List<String> libraries = Arrays.stream(SqlLibrary.values()).map(each -> each.fun).toList();
      Arrays.stream(value.split(",", -1)).forEach(name -> checkChoice(key, name, libraries));
    } else if (property == CalciteConnectionProperty.TIME_ZONE) {
      checkZone(value);
    } else if (property.type() == ConnectionProperty.Type.BOOLEAN) {
      checkChoice(key, value, List.of("true", "false"));
    } else if (type != null && type.isEnum()) {
      checkChoice(
          key, value, Arrays.stream(type.getEnumConstants()).map(Object::toString).toList());
    }
  }

  private static void checkChoice(String key, String value, List<String> known) {
    if (OptionKeys.find(value, known) == null) {
      throw new HgJoinException(
          "%s=%s is unknown.%s Use one of %s."
              .formatted(
                  key, value, ClosestName.suggestion(value, known), String.join(", ", known)));
    }
  }

  /** The zone that the key timeZone names. */
  public static ZoneId checkZone(String value) {
    try {
      return ZoneId.of(value, ZoneId.SHORT_IDS);
    } catch (DateTimeException e) {
      String suggestion = ClosestName.suggestion(value, ZoneId.getAvailableZoneIds());
      throw new HgJoinException("timeZone=" + value + " is unknown." + suggestion, e);
    }
  }
}

package io.hgjoin;

import io.hgjoin.adapter.LiveSchema;
import io.hgjoin.adapter.ModelSchemas;
import io.hgjoin.adapter.OptionKeys;
import io.hgjoin.adapter.SourceOpener;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.plan.PlannerOptions;
import java.io.File;
import java.lang.ref.Cleaner;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.model.ModelHandler.ExtraOperand;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaFactory;
import org.apache.calcite.schema.SchemaPlus;
import org.slf4j.LoggerFactory;

/**
 * Makes a graph's schema from an entry in a Calcite model.
 *
 * <pre>{@code
 * {
 *   "name": "graph",
 *   "type": "custom",
 *   "factory": "io.hgjoin.HgJoinSchemaFactory",
 *   "operand": {"source": "services.xml", "strict": true}
 * }
 * }</pre>
 *
 * <p>The operand takes {@code source} and the keys of a {@code jdbc:hgjoin:} URL, such as {@code
 * refresh}. Relative paths start at the model's folder. Warnings about the source go to this
 * class's SLF4J logger.
 */
public final class HgJoinSchemaFactory implements SchemaFactory {
  /** The only instance, which Calcite finds by this name. */
  public static final HgJoinSchemaFactory INSTANCE = new HgJoinSchemaFactory();

  private static final String SOURCE = "source";
  private static final List<String> KEYS =
      Stream.concat(Stream.of(SOURCE), OptionKeys.OWN.stream()).toList();

  /** Calcite never tells a schema that its connection has closed. */
  private static final Cleaner CLEANER = Cleaner.create();

  private HgJoinSchemaFactory() {}

  @Override
  public Schema create(SchemaPlus parent, String name, Map<String, Object> operand) {
    Map<String, String> options = options(operand);
    String source = options.get(SOURCE);
    if (source == null) {
      throw new HgJoinException(
          "The schema '" + name + "' names no graph. Add \"source\": \"FILE\" to its operand.");
    }
    PlannerOptions planning = PlannerOptions.parse(options);
    OpenGraph open =
        SourceOpener.open(
            SourceOpener.path(source), options, LoadProgress.NONE, new ModelSchemas(parent));
    open.warnings().forEach(LoggerFactory.getLogger(HgJoinSchemaFactory.class)::warn);
    Schema schema = new LiveSchema(open, planning, parent);
    CLEANER.register(schema, open::close);
    return schema;
  }

  private static Map<String, String> options(Map<String, Object> operand) {
    Map<String, String> given = new LinkedHashMap<>();
    operand.forEach((key, value) -> given.put(key, text(value)));
    Stream.of(ExtraOperand.values()).forEach(extra -> given.remove(extra.camelName));
    Map<String, String> options = OptionKeys.check(given, KEYS);
    if (operand.get(ExtraOperand.BASE_DIRECTORY.camelName) instanceof File folder) {
      Path base = folder.toPath();
      for (String key : List.of(SOURCE, "dtd", "xsd")) {
        options.computeIfPresent(
            key, (k, path) -> base.resolve(SourceOpener.path(path)).toString());
      }
    }
    return options;
  }

  private static String text(Object value) {
    return value instanceof List<?> list
        ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
        : String.valueOf(value);
  }
}

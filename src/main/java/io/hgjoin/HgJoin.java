package io.hgjoin;

import io.hgjoin.rel.CostPlugin;
import io.hgjoin.rule.HgJoinPrograms;
import io.hgjoin.rule.HgJoinRules;
import java.util.List;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.metadata.RelMetadataProvider;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.parser.SqlParserImplFactory;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Program;

/**
 * HGJoin's parts, for a system that puts its own Calcite planner together. They serve every graph.
 *
 * <pre>{@code
 * SchemaPlus schema = graph.addTo(Frameworks.createRootSchema(true), "graph");
 * Planner planner = Frameworks.getPlanner(HgJoin.configBuilder(schema).build());
 * RelNode logical = planner.rel(planner.validate(planner.parse(sql))).project();
 * RelTraitSet enumerable = logical.getTraitSet().replace(EnumerableConvention.INSTANCE);
 * RelNode physical = planner.transform(0, enumerable, logical);
 * }</pre>
 */
public final class HgJoin {
  private HgJoin() {}

  /**
   * A start for {@code Frameworks} and {@code RelBuilder}: the default schema, our parser with
   * names matched as they are written, and {@link #program} as program 0.
   */
  public static Frameworks.ConfigBuilder configBuilder(SchemaPlus defaultSchema) {
    return Frameworks.newConfigBuilder()
        .defaultSchema(defaultSchema)
        .parserConfig(
            SqlParser.config()
                .withParserFactory(parserFactory())
                .withUnquotedCasing(Casing.UNCHANGED))
        .programs(program());
  }

  /** The parser of the infix forms, such as {@code a REACHES b}. */
  public static SqlParserImplFactory parserFactory() {
    return HgJoinParserFactory.INSTANCE;
  }

  /**
   * The rules, for Volcano, that gather joins into patterns, split those into HGJoin's operators,
   * and hand their rows to the Enumerable convention. A scan of a graph's table adds them to its
   * planner, so only a program that clears the planner's rules must list them.
   */
  public static List<RelOptRule> rules() {
    return HgJoinRules.RULES;
  }

  /**
   * The row counts, time and memory of HGJoin's operators. It knows no others, so chain it before a
   * provider that does. A scan of a graph's table installs it in its cluster.
   */
  public static RelMetadataProvider metadataProvider() {
    return CostPlugin.PROVIDER;
  }

  /**
   * What our driver plans with: Calcite's standard program, with the patterns gathered before
   * Volcano starts. On large patterns that is faster than {@link #rules} alone.
   */
  public static Program program() {
    return HgJoinPrograms.standard();
  }
}

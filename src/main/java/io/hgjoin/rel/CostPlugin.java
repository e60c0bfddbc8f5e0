package io.hgjoin.rel;

import io.hgjoin.rel.pattern.HgOperator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptCostFactory;
import org.apache.calcite.rel.metadata.BuiltInMetadata;
import org.apache.calcite.rel.metadata.ChainedRelMetadataProvider;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.JaninoRelMetadataProvider;
import org.apache.calcite.rel.metadata.MetadataDef;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.ReflectiveRelMetadataProvider;
import org.apache.calcite.rel.metadata.RelMetadataProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;

/** Gives Calcite the rows, the time and the memory of our operators, by the paper's formulas. */
public final class CostPlugin {
  /** It knows only our operators; chain it before a provider that knows the rest. */
  public static final RelMetadataProvider PROVIDER =
      ChainedRelMetadataProvider.of(
          List.of(
              ReflectiveRelMetadataProvider.reflectiveSource(
                  new Rows(), BuiltInMetadata.RowCount.Handler.class),
              ReflectiveRelMetadataProvider.reflectiveSource(
                  new Time(), BuiltInMetadata.NonCumulativeCost.Handler.class),
              ReflectiveRelMetadataProvider.reflectiveSource(
                  new Memory(), BuiltInMetadata.Memory.Handler.class)));

  private static final Set<Class<?>> HANDLED =
      Set.of(
          BuiltInMetadata.RowCount.Handler.class,
          BuiltInMetadata.NonCumulativeCost.Handler.class,
          BuiltInMetadata.Memory.Handler.class);

  /** A supplier of queries that ask the plugin already. */
  public interface Supply extends Supplier<RelMetadataQuery> {}

  private CostPlugin() {}

  /**
   * Puts the plugin before the cluster's provider. It goes in as the supplier of queries, since
   * Calcite resets the provider itself whenever it runs a Hep program.
   */
  public static void install(RelOptCluster cluster) {
    if (cluster.getMetadataQuerySupplier() instanceof Supply) {
      return;
    }
    RelMetadataProvider rest =
        Objects.requireNonNullElse(
            cluster.getMetadataProvider(), DefaultRelMetadataProvider.INSTANCE);
    cluster.setMetadataQuerySupplier(
        new Queries(
            JaninoRelMetadataProvider.of(ChainedRelMetadataProvider.of(List.of(PROVIDER, rest))),
            JaninoRelMetadataProvider.of(rest)));
    cluster.invalidateMetadataQuery();
  }

  /**
   * Handlers are compiled for each provider, so those that the plugin adds nothing to are shared.
   */
  private record Queries(MetadataHandlerProvider chained, MetadataHandlerProvider plain)
      implements Supply, MetadataHandlerProvider {
    @Override
    public RelMetadataQuery get() {
      return new RelMetadataQuery(this);
    }

    @Override
    public <H extends MetadataHandler<?>> H handler(Class<H> type) {
      return plain.handler(type);
    }

    @Override
    public <H extends MetadataHandler<?>> H revise(Class<H> type) {
      return (HANDLED.contains(type) ? chained : plain).revise(type);
    }
  }

  /** Row counts. Calcite finds its methods by reflection. */
  public static final class Rows implements MetadataHandler<BuiltInMetadata.RowCount> {
    @Override
    public MetadataDef<BuiltInMetadata.RowCount> getDef() {
      return BuiltInMetadata.RowCount.DEF;
    }

    public Double getRowCount(HgOperator rel, RelMetadataQuery query) {
      return rel.rows();
    }

    public Double getRowCount(HgFilter rel, RelMetadataQuery query) {
      return query.getRowCount(rel.getInput()) * rel.selectivity();
    }
  }

  /** Costs. Volcano compares only their row counts, so the time stands there too. */
  public static final class Time implements MetadataHandler<BuiltInMetadata.NonCumulativeCost> {
    @Override
    public MetadataDef<BuiltInMetadata.NonCumulativeCost> getDef() {
      return BuiltInMetadata.NonCumulativeCost.DEF;
    }

    public RelOptCost getNonCumulativeCost(HgOperator rel, RelMetadataQuery query) {
      RelOptCostFactory costs = rel.getCluster().getPlanner().getCostFactory();
      double time = rel.time();
      return Double.isInfinite(time) ? costs.makeInfiniteCost() : costs.makeCost(time, time, 0);
    }
  }

  /** The memory that an operator cannot spill. */
  public static final class Memory implements MetadataHandler<BuiltInMetadata.Memory> {
    @Override
    public MetadataDef<BuiltInMetadata.Memory> getDef() {
      return BuiltInMetadata.Memory.DEF;
    }

    public Double memory(HgOperator rel, RelMetadataQuery query) {
      return rel.memory();
    }

    public Double cumulativeMemoryWithinPhase(HgOperator rel, RelMetadataQuery query) {
      return rel.memory()
          + rel.getInputs().stream()
              .map(query::cumulativeMemoryWithinPhase)
              .mapToDouble(bytes -> bytes == null ? 0 : bytes)
              .sum();
    }

    public Double cumulativeMemoryWithinPhaseSplit(HgOperator rel, RelMetadataQuery query) {
      return cumulativeMemoryWithinPhase(rel, query);
    }
  }
}

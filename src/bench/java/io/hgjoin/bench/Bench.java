package io.hgjoin.bench;

import io.hgjoin.bench.company.CompanyCommand;
import io.hgjoin.bench.company.RefreshCommand;
import io.hgjoin.bench.load.LoadCommand;
import io.hgjoin.bench.store.DenseCommand;
import io.hgjoin.bench.store.SavedCommand;
import io.hgjoin.bench.store.ScaleCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/**
 * The benchmark's entry point. Each command prints Markdown to standard output and its progress to
 * standard error, and fails on a wrong answer.
 */
@Command(
    name = "src/bench/run",
    description = "Runs one of HGJoin's benchmarks.",
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      WorkloadCommand.class,
      CompanyCommand.class,
      GrowthCommand.class,
      RandomGraphsCommand.class,
      TwigStackDCommand.class,
      TraversalCommand.class,
      PartitionsCommand.class,
      PlanQualityCommand.class,
      CalibrateCommand.class,
      CyclesCommand.class,
      LoadCommand.class,
      RefreshCommand.class,
      SavedCommand.class,
      DenseCommand.class,
      ScaleCommand.class,
      PathsCommand.class,
      ExplorerCommand.class,
      PlanningTimeCommand.class,
      PlannersCommand.class,
      KernelsCommand.class,
      GenerateCommand.class,
    })
public final class Bench {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  private Bench() {}

  public static void main(String[] args) {
    System.exit(run(args));
  }

  /** Runs a command, and returns its exit status. */
  static int run(String... args) {
    return new CommandLine(new Bench()).execute(args);
  }
}

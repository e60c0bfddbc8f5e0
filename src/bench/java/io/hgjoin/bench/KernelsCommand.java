package io.hgjoin.bench;

import io.hgjoin.bench.report.MarkdownTable;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Runs the JMH benchmarks of the package {@code kernel}. */
@Command(name = "kernels", description = "Times the inner loops with JMH.")
final class KernelsCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "JMH_ARGUMENT",
      description = "After --, JMH's own arguments, as in: -- match -p factor=0.1 -prof gc")
  String[] arguments = {};

  @Override
  public Integer call() throws CommandLineOptionException, RunnerException {
    Options options =
        new OptionsBuilder()
            .parent(new CommandLineOptions(arguments))
            .shouldFailOnError(true)
            .build();
    Runner runner =
        new Runner(
            options, OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL));
    MarkdownTable table = new MarkdownTable("Kernel", "Input", "Mean:", "Error (99.9%):");
    for (RunResult run : runner.run()) {
      BenchmarkParams params = run.getParams();
      Result<?> result = run.getPrimaryResult();
      table.add(
          "`" + result.getLabel() + "`",
          params.getParamsKeys().stream()
              .map(key -> key + " " + params.getParam(key))
              .collect(Collectors.joining(", ")),
          String.format(Locale.ROOT, "%,.3f %s", result.getScore(), result.getScoreUnit()),
          String.format(Locale.ROOT, "%,.3f", result.getScoreError()));
    }
    table.print();
    return 0;
  }
}

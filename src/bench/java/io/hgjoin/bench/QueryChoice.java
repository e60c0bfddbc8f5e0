package io.hgjoin.bench;

import io.hgjoin.bench.query.LargePatterns;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Workload;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flag that picks some of the benchmark's queries. */
final class QueryChoice {
  @Option(
      names = {"-q", "--query"},
      paramLabel = "NAME",
      split = ",",
      converter = ByName.class,
      showDefaultValue = Visibility.NEVER,
      description = "Runs only these queries.")
  List<Query> picked = new ArrayList<>();

  boolean isAll() {
    return picked.isEmpty();
  }

  List<Query> queries() {
    return queriesOr(Workload.QUERIES);
  }

  List<Query> queriesOr(List<Query> usual) {
    return isAll() ? usual : picked;
  }

  /** Finds a query, or lists the names that there are. */
  static final class ByName implements ITypeConverter<Query> {
    @Override
    public Query convert(String name) {
      List<Query> all = LargePatterns.withWorkload();
      List<String> names = all.stream().map(Query::name).toList();
      if (!names.contains(name)) {
        throw new TypeConversionException("no query is called " + name + "; there are " + names);
      }
      return all.get(names.indexOf(name));
    }
  }
}

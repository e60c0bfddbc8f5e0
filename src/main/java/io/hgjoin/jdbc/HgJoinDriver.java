package io.hgjoin.jdbc;

import io.hgjoin.adapter.OptionKeys;
import io.hgjoin.adapter.SourceOpener;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.jdbc.remote.RemoteDriver;
import io.hgjoin.jdbc.statement.ConvertingFactory;
import io.hgjoin.jdbc.statement.Failures;
import io.hgjoin.jdbc.statement.HgJoinConnection;
import io.hgjoin.jdbc.statement.Session;
import io.hgjoin.jdbc.url.PropertyInfo;
import io.hgjoin.jdbc.url.Redaction;
import io.hgjoin.jdbc.url.Settings;
import io.hgjoin.jdbc.url.Url;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.open.OpenGraph;
import java.sql.Connection;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.jspecify.annotations.Nullable;

/** The JDBC driver for {@code jdbc:hgjoin:SOURCE[;key=value]...}. It registers itself. */
public final class HgJoinDriver extends UnregisteredDriver {
  private static final HgJoinDriver INSTANCE = new HgJoinDriver();

  static {
    INSTANCE.register();
  }

  /** Connects to a source, and tells how far its load has come. */
  public static Connection connect(Url url, LoadProgress progress) throws SQLException {
    return INSTANCE.open(
        url,
        true,
        settings ->
            SourceOpener.open(SourceOpener.path(url.source()), settings.values(), progress));
  }

  /** Connects to a graph that is in memory, under the options that a URL would give. */
  public static Connection connect(GraphIndex index, Map<String, String> options)
      throws SQLException {
    return INSTANCE.open(new Url("", options), true, settings -> OpenGraph.of(index));
  }

  /**
   * Connects to a graph that the caller holds, and follows its refreshes, with no look at its
   * source.
   *
   * @param mayRefresh whether the connection may run REFRESH GRAPH
   */
  public static Connection connect(OpenGraph graph, Map<String, String> options, boolean mayRefresh)
      throws SQLException {
    return INSTANCE.open(new Url("", options), mayRefresh, settings -> graph.share());
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    Url parsed = parse(url, info);
    if (!RemoteDriver.serves(parsed.source())) {
      return connect(parsed, LoadProgress.NONE);
    }
    try {
      return RemoteDriver.connect(parsed);
    } catch (SQLException | RuntimeException e) {
      throw Failures.ofConnecting(e, List.of(parsed.toString()));
    }
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties info)
      throws SQLException {
    // Tools ask before the user has typed a source.
    boolean complete = url != null && acceptsURL(url) && url.contains("=");
    return PropertyInfo.of(
        complete && url != null ? parse(url, info).options() : known(info, Settings.KEYS));
  }

  /** The product's version, such as 0.1.0. */
  public static String version() {
    return INSTANCE.getDriverVersion().versionString;
  }

  private static Url parse(String text, @Nullable Properties info) throws SQLException {
    try {
      Url url = Url.parse(text);
      List<String> keys = RemoteDriver.serves(url.source()) ? RemoteDriver.KEYS : Settings.KEYS;
      Map<String, String> options = known(info, keys);
      options.putAll(OptionKeys.check(url.options(), keys));
      return new Url(url.source(), options);
    } catch (RuntimeException e) {
      throw Failures.ofConnecting(e, List.of(text));
    }
  }

  /** Tools send properties of their own, and empty values for those that the user left alone. */
  private static Map<String, String> known(@Nullable Properties info, List<String> keys) {
    Map<String, String> options = new LinkedHashMap<>();
    if (info != null) {
      Map<Object, Object> given = new LinkedHashMap<>(info);
      info.stringPropertyNames().forEach(name -> given.put(name, info.getProperty(name)));
      given.forEach(
          (name, value) -> {
            String key = OptionKeys.find(name.toString(), keys);
            if (key != null && !value.toString().isEmpty()) {
              options.put(key, value.toString());
            }
          });
    }
    return options;
  }

  private Connection open(Url url, boolean mayRefresh, Function<Settings, OpenGraph> opener)
      throws SQLException {
    OpenGraph source = null;
    try {
      Settings settings = new Settings(url.options());
      source = opener.apply(settings);
      return new HgJoinConnection(
          this,
          factory,
          Redaction.byLook(url.toString()),
          new Session(source, settings, mayRefresh));
    } catch (SQLException | RuntimeException | OutOfMemoryError e) {
      if (source != null) {
        source.close();
      }
      List<String> written = new ArrayList<>(url.options().values());
      written.add(url.source());
      throw Failures.ofConnecting(e, written);
    }
  }

  @Override
  protected String getConnectStringPrefix() {
    return Url.PREFIX;
  }

  @Override
  protected AvaticaFactory createFactory() {
    return new JdbcFactory();
  }

  @Override
  public Meta createMeta(AvaticaConnection connection) {
    return new HgJoinMeta((HgJoinConnection) connection);
  }

  @Override
  protected DriverVersion createDriverVersion() {
    return ConvertingFactory.version(this);
  }
}

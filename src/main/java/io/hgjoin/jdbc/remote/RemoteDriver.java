package io.hgjoin.jdbc.remote;

import io.hgjoin.adapter.OptionKeys;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.jdbc.statement.ConvertingFactory;
import io.hgjoin.jdbc.url.Settings;
import io.hgjoin.jdbc.url.Url;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.remote.Driver;

/** Connects to {@code jdbc:hgjoin:http://HOST:PORT}. It is not registered: our driver calls it. */
public final class RemoteDriver extends Driver {
  /** The keys of such a URL. */
  public static final List<String> KEYS =
      List.of("user", "password", "truststore", "truststorePassword", "fetchSize", "timeZone");

  private static final Map<String, String> AVATICA_KEYS =
      Map.of(
          "user", "avatica_user",
          "password", "avatica_password",
          "truststorePassword", "truststore_password",
          "fetchSize", "fetch_size");

  /** Whether a URL's source is the address of a server. */
  public static boolean serves(String source) {
    return source.matches("(?is)https?://.*");
  }

  /** Connects, under options whose keys are among {@link #KEYS}. */
  public static Connection connect(Url url) throws SQLException {
    Map<String, String> options = OptionKeys.check(url.options(), KEYS);
    check(url.source(), options);
    Properties properties = new Properties();
    options.forEach((key, value) -> properties.put(AVATICA_KEYS.getOrDefault(key, key), value));
    properties.put("url", url.source());
    properties.put("serialization", "protobuf");
    // The server's time limit holds instead.
    properties.put("http_response_timeout", "0");
    if (options.containsKey("user")) {
      properties.put("authentication", "BASIC");
      properties.putIfAbsent("avatica_password", "");
    }
    try {
      return new RemoteDriver().connect(CONNECT_STRING_PREFIX, properties);
    } catch (RuntimeException e) {
      throw new HgJoinException(url.source() + ": " + RemoteFailures.of(e).getMessage(), e);
    }
  }

  private static void check(String address, Map<String, String> options) {
    if (address.contains("@")) {
      throw new HgJoinException(
          "A server's address holds no login. Give the properties user and password.");
    }
    if (!options.getOrDefault("fetchSize", "1").matches("[1-9][0-9]{0,8}")) {
      throw new HgJoinException("fetchSize=" + options.get("fetchSize") + " is no number of rows.");
    }
    String zone = options.get("timeZone");
    if (zone != null) {
      Settings.checkZone(zone);
    }
  }

  @Override
  protected DriverVersion createDriverVersion() {
    return ConvertingFactory.version(this);
  }

  @Override
  protected AvaticaFactory createFactory() {
    return new RemoteFactory();
  }
}

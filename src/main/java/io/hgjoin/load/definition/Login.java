package io.hgjoin.load.definition;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JDBC URL and its credentials. It is no record, so that nothing prints them. */
final class Login {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
  private static final Pattern PASSWORD_IN_URL =
      Pattern.compile("(?i)(?:password|pwd|secret|token)=([^;&]+)|[/:][^/:@]++[:/]([^/@]+)@");
  private static final Pattern KIND = Pattern.compile("jdbc:\\w+:");

  private final Properties properties = new Properties();
  private final List<String> secrets = new ArrayList<>();
  private String url = "";

  private Login() {}

  /** Reads the member {@code jdbc}, where {@code ${NAME}} stands for an environment variable. */
  static Login of(JsonObject jdbc, Function<String, @Nullable String> environment) {
    jdbc.allowing("url", "user", "password");
    if (!jdbc.has("url")) {
      throw jdbc.error("needs \"url\".");
    }
    Login login = new Login();
    login.url = expand(jdbc.object("url"), environment);
    for (String name : List.of("user", "password")) {
      if (jdbc.has(name)) {
        login.properties.setProperty(name, expand(jdbc.object(name), environment));
      }
    }
    login.secrets.add(login.url);
    login.secrets.add(login.properties.getProperty("password", ""));
    Matcher password = PASSWORD_IN_URL.matcher(login.url);
    while (password.find()) {
      String secret = password.group(password.group(1) != null ? 1 : 2);
      login.secrets.add(secret);
      if (secret.matches("([^%]++|%\\p{XDigit}{2})*+")) {
        login.secrets.add(URLDecoder.decode(secret, StandardCharsets.UTF_8));
      }
    }
    login.secrets.removeIf(String::isEmpty);
    login.secrets.sort(Comparator.comparingInt(String::length).reversed());
    return login;
  }

  /** Connects with a registered driver, or one that the thread's class loader offers. */
  Connection connect() throws SQLException {
    List<Driver> drivers = new ArrayList<>(Collections.list(DriverManager.getDrivers()));
    ServiceLoader.load(Driver.class).forEach(drivers::add);
    for (Driver driver : drivers) {
      Connection connection = driver.acceptsURL(url) ? driver.connect(url, properties) : null;
      if (connection != null) {
        return connection;
      }
    }
    Matcher kind = KIND.matcher(url);
    throw new SQLException(
        kind.lookingAt()
            ? "no JDBC driver takes this '%s' URL. Check it, and put the driver's jar on the class"
                    .formatted(kind.group())
                + " path or after --driver."
            : "the URL must start with 'jdbc:'.");
  }

  /** A driver's message with the URL and every password blanked out. */
  String redact(String message) {
    String safe = message;
    for (String secret : secrets) {
      safe = safe.replace(secret, "***");
    }
    return safe;
  }

  private static String expand(JsonObject member, Function<String, @Nullable String> environment) {
    return VARIABLE
        .matcher(member.text())
        .replaceAll(
            variable -> {
              String value = environment.apply(variable.group(1));
              if (value == null) {
                throw member.error(
                    "needs the environment variable " + variable.group(1) + ". Set it.");
              }
              return Matcher.quoteReplacement(value);
            });
  }
}

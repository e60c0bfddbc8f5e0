package io.hgjoin.load.definition;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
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
  private static final String POSTGRES = "jdbc:postgresql:";
  private static final Pattern PASSWORD_PARAMETER =
      Pattern.compile("(?<=[?&])((?:ssl)?password)=([^&]*+)&?");
  private static final Pattern KIND = Pattern.compile("jdbc:\\w+:");

  private final Properties properties = new Properties();
  private final SecretMask secrets = new SecretMask();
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
    login.secrets.addFrom(login.url).add(login.properties.getProperty("password", ""));
    // A variable's value may hold the very marks that would end a password in a URL.
    Matcher variable = VARIABLE.matcher(String.join(" ", SecretMask.in(jdbc.object("url").text())));
    while (variable.find()) {
      login.secrets.addWithPieces(String.valueOf(environment.apply(variable.group(1))));
    }
    login.secrets.add(login.url);
    if (login.url.startsWith(POSTGRES)) {
      login.takePasswordsFromUrl(jdbc.object("url"));
    }
    Vendor.properties(login.url).forEach(login.properties::setProperty);
    return login;
  }

  /** Connects with a registered driver, or one that the thread's class loader offers. */
  Connection connect() throws SQLException {
    List<Driver> drivers = new ArrayList<>(Collections.list(DriverManager.getDrivers()));
    ServiceLoader.load(Driver.class).forEach(drivers::add);
    if (!url.startsWith(POSTGRES)) {
      // It would log the URL that it declines.
      drivers.removeIf(driver -> driver.getClass().getName().startsWith("org.postgresql."));
    }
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

  SecretMask secrets() {
    return secrets;
  }

  /** PostgreSQL's driver logs its URL, where we cannot blank anything out, so it gets no secret. */
  private void takePasswordsFromUrl(JsonObject member) {
    int query = url.indexOf('?');
    if (query >= 0) {
      Matcher password = PASSWORD_PARAMETER.matcher(url.substring(query));
      while (password.find()) {
        String decoded = SecretMask.decode(password.group(2));
        if (decoded == null) {
          throw member.error("has a stray % in its password. Write it as %25.");
        }
        properties.setProperty(password.group(1), decoded);
      }
      url = url.substring(0, query) + password.replaceAll("");
    }
    if (SecretMask.hasPassword(url)) {
      throw member.error(
          "has a password where PostgreSQL's driver takes none. Give it as \"password\".");
    }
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

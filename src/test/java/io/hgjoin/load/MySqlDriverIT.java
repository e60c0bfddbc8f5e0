package io.hgjoin.load;

import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** The same server through MySQL's driver, which streams and describes columns in its own way. */
@EnabledIfEnvironmentVariable(named = "HGJOIN_TEST_MARIADB", matches = ".+")
class MySqlDriverIT extends MariaDbIT {
  @Override
  String driver() {
    return "mysql";
  }
}

package io.hgjoin.load;

import java.util.List;

/** Graph definitions over an embedded H2. */
class H2Test extends DatabaseContract {
  @Override
  Server server() {
    return new Server("jdbc:h2:mem:contract;DB_CLOSE_DELAY=-1", "reader", "open-sesame");
  }

  @Override
  List<String> textTypes() {
    return List.of("VARCHAR(4)", "CHAR(4)", "VARCHAR_IGNORECASE(4)");
  }

  @Override
  List<String> numberTypes() {
    return List.of("INT", "DECIMAL(12, 2)", "REAL", "DOUBLE PRECISION");
  }
}

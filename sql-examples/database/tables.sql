-- A made-up bicycle workshop, for PostgreSQL or H2.
CREATE TABLE team (
  id        INTEGER PRIMARY KEY,
  name      VARCHAR(40) NOT NULL,
  parent_id INTEGER REFERENCES team
);

CREATE TABLE part (
  sku     VARCHAR(20) PRIMARY KEY,
  price   DECIMAL(8, 2) NOT NULL,
  recall  BOOLEAN NOT NULL,
  team_id INTEGER REFERENCES team
);

CREATE TABLE bill (
  assembly  VARCHAR(20) REFERENCES part,
  component VARCHAR(20) REFERENCES part,
  quantity  INTEGER NOT NULL
);

INSERT INTO team VALUES
  (1, 'Workshop', NULL),
  (2, 'Assembly', 1),
  (3, 'Components', 1),
  (4, 'Wheels', 3),
  (5, 'Brakes', 3);

INSERT INTO part VALUES
  ('city-bike', 640.00, FALSE, 2),
  ('trailer', 210.00, FALSE, 2),
  ('frame', 180.00, FALSE, 2),
  ('wheel', 75.00, FALSE, 4),
  ('hub', 22.50, FALSE, 4),
  ('bearing', 3.10, TRUE, 4),
  ('brake', 38.00, FALSE, 5),
  ('brake-pad', 4.25, FALSE, 5);

INSERT INTO bill VALUES
  ('city-bike', 'frame', 1),
  ('city-bike', 'wheel', 2),
  ('city-bike', 'brake', 2),
  ('trailer', 'wheel', 2),
  ('wheel', 'hub', 1),
  ('hub', 'bearing', 2),
  ('brake', 'brake-pad', 2);

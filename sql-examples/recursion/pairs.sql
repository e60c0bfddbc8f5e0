-- Recursive queries as you may have them, each followed by the same question with REACHES.
--   ./hgjoin query sql-examples/recursion/company.graph.json -f sql-examples/recursion/pairs.sql
-- Put EXPLAIN before one to see what it becomes. docs/recursion.md has the rules.

-- Down a parent column: how many people work under each manager, at any depth?
WITH RECURSIVE r(boss, id) AS (
  SELECT manager_id, id FROM employee
  UNION ALL
  SELECT r.boss, e.id FROM r JOIN employee e ON e.manager_id = r.id)
SELECT boss, COUNT(*) AS staff FROM r WHERE boss IS NOT NULL GROUP BY boss ORDER BY boss;

SELECT b.id AS boss, COUNT(*) AS staff
FROM employee b JOIN employee e ON b.node REACHES e.node
GROUP BY b.id ORDER BY boss;

-- Up the same column, with a depth: Hana's chain of command.
WITH RECURSIVE r AS (
  SELECT name, manager_id, 0 AS up FROM employee WHERE id = 8
  UNION ALL
  SELECT e.name, e.manager_id, r.up + 1 FROM r JOIN employee e ON e.id = r.manager_id)
SELECT name, up FROM r WHERE up > 0 ORDER BY up;

SELECT name, DISTANCE(node, NODE_OF('employee', '8')) AS up
FROM employee WHERE node REACHES NODE_OF('employee', '8') ORDER BY up;

-- A bound on the depth is WITHIN: the payroll of the two levels below Ada.
WITH RECURSIVE r AS (
  SELECT id, salary, 1 AS depth FROM employee WHERE manager_id = 1
  UNION ALL
  SELECT e.id, e.salary, r.depth + 1 FROM r JOIN employee e ON e.manager_id = r.id
  WHERE r.depth < 2)
SELECT SUM(salary) AS payroll FROM r;

SELECT SUM(salary) AS payroll FROM employee WHERE NODE_OF('employee', '1') REACHES node WITHIN 2;

-- Along an edge table: how many packages does each one need? Those on a cycle need themselves.
WITH RECURSIVE r(a, b) AS (
  SELECT package_id, needs_id FROM dependency
  UNION
  SELECT r.a, d.needs_id FROM r JOIN dependency d ON d.package_id = r.b)
SELECT a AS id, COUNT(*) AS needs FROM r GROUP BY a ORDER BY a;

SELECT a.id, COUNT(*) AS needs
FROM package a JOIN package b ON a.node REACHES b.node
GROUP BY a.id ORDER BY a.id;

-- Against the edges, and a filter on their type is VIA: what ships GPL code?
WITH RECURSIVE r(id) AS (
  SELECT id FROM package WHERE licence = 'GPL-3.0'
  UNION
  SELECT d.package_id FROM r JOIN dependency d ON d.needs_id = r.id WHERE d.kind = 'runtime')
SELECT p.name FROM r JOIN package p ON p.id = r.id ORDER BY p.name;

SELECT DISTINCT p.name
FROM package p JOIN package gpl ON p.node = gpl.node OR p.node REACHES gpl.node VIA ('runtime')
WHERE gpl.licence = 'GPL-3.0' ORDER BY p.name;

-- A path that guards against cycles, and the least depth: how far is each package from storefront?
WITH RECURSIVE r(id, depth, path) AS (
  SELECT id, 0, ARRAY[id] FROM package WHERE name = 'storefront'
  UNION ALL
  SELECT d.needs_id, r.depth + 1, r.path || d.needs_id
  FROM r JOIN dependency d ON d.package_id = r.id
  WHERE NOT d.needs_id = ANY(r.path))
SELECT id, MIN(depth) AS hops FROM r WHERE id <> 101 GROUP BY id ORDER BY id;

SELECT p.id, DISTANCE(app.node, p.node) AS hops
FROM package app JOIN package p ON app.node REACHES p.node
WHERE app.name = 'storefront' ORDER BY p.id;

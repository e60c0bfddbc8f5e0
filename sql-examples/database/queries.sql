-- Tables in a database become a graph through a definition, here workshop.graph.json. With the
-- PostgreSQL driver's jar at hand:
--   createdb workshop && psql workshop -f sql-examples/database/tables.sql
--   export WORKSHOP_URL=jdbc:postgresql://localhost/workshop WORKSHOP_USER=... WORKSHOP_PASSWORD=...
--   ./hgjoin query sql-examples/database/workshop.graph.json --driver postgresql.jar \
--       -f sql-examples/database/queries.sql

-- Which parts contain a recalled part, at any depth? Columns keep the database's types.
SELECT p.sku, p.price, bad.sku AS recalled
FROM part p JOIN part bad ON p.node REACHES bad.node
WHERE bad.recall
ORDER BY p.price DESC;

-- team.parent_id refers to its own table. How many teams stand under each?
SELECT t.name, COUNT(*) AS teams_below
FROM team t JOIN team below ON t.node REACHES below.node
GROUP BY t.name
ORDER BY teams_below DESC;

-- Each table has ids of its own, so NODE_OF takes the tag. Who works on the trailer's parts?
SELECT DISTINCT t.name
FROM team t, part p
WHERE NODE_OF('part', 'trailer') REACHES p.node AND t.node LINKS TO p.node;

-- An edge table's other columns are columns of hgjoin.edges.
SELECT p.sku, e.quantity
FROM hgjoin.edges e JOIN part p ON p.node = e.target
WHERE e.source = NODE_OF('part', 'city-bike')
ORDER BY p.sku;

-- Several predicates make a pattern, which is planned as a whole.
-- Which team must patch which tier 1 service for a critical advisory?
SELECT t.id AS team, s.id AS service, l.id AS library
FROM team t, service s, library l, advisory a
WHERE t.node LINKS TO s.node
  AND s.node REACHES l.node
  AND l.node LINKS TO a.node
  AND s.tier = 1
  AND a.severity = 'critical'
ORDER BY team, service;

-- A pair is one row however many paths join it, so counts and sums need no DISTINCT.
-- How much data stands behind each service?
SELECT s.id, COUNT(*) AS databases, SUM(d.gigabytes) AS gigabytes
FROM service s JOIN database d ON s.node REACHES d.node
GROUP BY s.id
ORDER BY gigabytes DESC, s.id
LIMIT 5;

-- Which libraries does no service need?
SELECT l.id
FROM library l
WHERE NOT EXISTS (SELECT 1 FROM service s WHERE s.node REACHES l.node);

-- An outer join keeps the services that reach no advisory.
SELECT s.id, COUNT(a.node) AS advisories
FROM service s LEFT JOIN advisory a ON s.node REACHES a.node
WHERE s.tier = 3
GROUP BY s.id
ORDER BY s.id;

-- The predicates stand wherever a condition may.
SELECT id, CASE WHEN node REACHES NODE_OF('pdf-writer') THEN 'review' ELSE 'clear' END AS agpl
FROM team
ORDER BY id;

-- An advisory is out for image-codec. What depends on it, and through what chain?
-- SHORTEST_PATH gives the nodes on the way; unnest them, and join them back for their ids.
SELECT s.id AS service, LISTAGG(n.id, ' > ') WITHIN GROUP (ORDER BY p.step) AS chain
FROM service s,
  UNNEST(SHORTEST_PATH(s.node, NODE_OF('image-codec'))) WITH ORDINALITY AS p(node, step),
  hgjoin.nodes n
WHERE s.node REACHES NODE_OF('image-codec') AND n.node = p.node
GROUP BY s.id
ORDER BY s.id;

-- 4-paths.mmd is a picture of one of these chains, drawn by:
--   ./hgjoin why sql-examples/platform.xml web image-codec --format mermaid

-- Most of them only call a service that has it. VIA follows just some edge types:
-- which services ship the library themselves, and must be built again?
SELECT s.id AS service, DISTANCE(s.node, l.node, ARRAY['@uses']) AS depth
FROM service s JOIN library l ON s.node REACHES l.node VIA ('@uses')
WHERE l.id = 'image-codec'
ORDER BY s.id;

-- WITHIN bounds a path's length. Who is at most two calls away from payments?
SELECT id AS service, DISTANCE(node, NODE_OF('payments'), ARRAY['@calls']) AS calls
FROM service
WHERE node REACHES NODE_OF('payments') VIA ('@calls') WITHIN 2
ORDER BY calls, service;

-- One pattern may mix edge types. Which teams own a service that ships an AGPL library?
SELECT DISTINCT t.id AS team
FROM team t
JOIN service s ON t.node LINKS TO s.node VIA ('service')
JOIN library l ON s.node REACHES l.node VIA ('@uses')
WHERE l.license = 'AGPL-3.0'
ORDER BY team;

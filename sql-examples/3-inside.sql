-- The schema hgjoin shows the graph as a whole, and its index.
SELECT nodes, edges, components FROM hgjoin.summary;

-- An edge to a child is typed by the child's tag, and a reference by its attribute.
SELECT type, COUNT(*) AS edges FROM hgjoin.edges GROUP BY type ORDER BY type;

-- hgjoin.nodes holds every node, whatever its tag. What does search depend on?
SELECT tag, id
FROM hgjoin.nodes
WHERE NODE_OF('search') REACHES node AND id IS NOT NULL
ORDER BY tag, id;

-- This is how REACHES is answered. Each node has a post-order number (the Dlist) and a few
-- intervals (the Alist), which hold the numbers of all that it reaches. The two counts agree.
SELECT
  (SELECT COUNT(*) FROM service s, library l WHERE s.node REACHES l.node) AS by_reaches,
  (SELECT COUNT(*)
   FROM hgjoin.service_alist a, hgjoin.library_dlist d
   WHERE d.post BETWEEN a.lo AND a.hi) AS by_intervals;

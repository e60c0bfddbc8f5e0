-- Each kind of element is a table. Its first column, node, is the element's number in the graph.
SELECT node, id, tier, calls FROM service ORDER BY node LIMIT 3;

-- LINKS TO follows one edge: from a parent to its child, or along a reference.
-- Which libraries does payments use directly?
SELECT l.id
FROM service s JOIN library l ON s.node LINKS TO l.node
WHERE s.id = 'payments'
ORDER BY l.id;

-- REACHES follows one edge or more. Which does it use at all?
SELECT l.id
FROM service s JOIN library l ON s.node REACHES l.node
WHERE s.id = 'payments'
ORDER BY l.id;

-- The predicates take nodes, never ids. NODE_OF turns an id into its node.
-- Which services suffer when the ledger is down?
SELECT id, tier FROM service WHERE node REACHES NODE_OF('ledger') ORDER BY tier, id;

-- A node reaches itself only on a cycle. Which services call each other in a circle?
SELECT id FROM service WHERE node REACHES node ORDER BY id;

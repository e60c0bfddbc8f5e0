-- A CycloneDX bill of materials needs no option:
--   ./hgjoin query sql-examples/sbom/bom.xml -f sql-examples/sbom/queries.sql

-- An advisory is out for expression-eval. What pulls it in, directly or not?
SELECT c.name, c.version, c.node LINKS TO bad.node AS directly
FROM component c, component bad
WHERE bad.name = 'expression-eval' AND c.node REACHES bad.node
ORDER BY c.name;

-- Which of the application's own dependencies must be upgraded or dropped to be rid of it?
-- NODE_OF finds a component by its bom-ref.
SELECT direct.name
FROM component direct
WHERE NODE_OF('storefront') LINKS TO direct.node
  AND direct.node REACHES NODE_OF('expression-eval')
ORDER BY direct.name;

-- A component also reaches the elements inside it, so licences are one more hop.
-- Under which licences does the application ship code?
SELECT l.id AS licence, COUNT(*) AS libraries
FROM license l
WHERE NODE_OF('storefront') REACHES l.node
GROUP BY l.id
ORDER BY libraries DESC, licence;

-- Which listed libraries does the application not need?
SELECT c.name
FROM component c
WHERE c.type = 'library' AND NODE_OF('storefront') NOT REACHES c.node;

-- A lock file needs no option. To see why one package is there:
--   ./hgjoin why sql-examples/lock-file/package-lock.json storefront expression-eval
-- To run these queries:
--   ./hgjoin query sql-examples/lock-file/package-lock.json -f sql-examples/lock-file/queries.sql

-- What ships? Packages that only the tests need are reached through a dev edge.
SELECT p.name, p.version
FROM package app, package p
WHERE app.name = 'storefront' AND app.node REACHES p.node VIA ('runtime')
ORDER BY p.name, p.version;

-- text-pad is installed twice. Which package asks for which version?
SELECT pad.version, p.name AS needed_by
FROM package p, package pad
WHERE pad.name = 'text-pad' AND p.node LINKS TO pad.node
ORDER BY pad.version, needed_by;

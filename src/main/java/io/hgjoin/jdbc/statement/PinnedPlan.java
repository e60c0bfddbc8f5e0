package io.hgjoin.jdbc.statement;

import io.hgjoin.prepare.Plan;

/**
 * A plan, with the schemas that it was made for. Whoever refers to it keeps their versions in
 * memory, so Avatica's statements and results are given only its {@link PlanSignature}.
 */
record PinnedPlan(Plan plan, SchemaSnapshot schemas) {}

/** Readers of RDF and of OBO. Internal. */
@NullMarked
package io.hgjoin.load.ontology;

import org.jspecify.annotations.NullMarked;

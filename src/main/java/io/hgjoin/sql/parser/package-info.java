/**
 * The parser that the build generates from Calcite's template, and the nodes that it makes.
 *
 * <p>Internal. It uses no other package of HGJoin, and is compiled before them.
 */
@NullMarked
package io.hgjoin.sql.parser;

import org.jspecify.annotations.NullMarked;

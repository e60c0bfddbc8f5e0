/** Makes nodes, columns and parent-child edges of XML elements. Internal. */
@NullMarked
package io.hgjoin.load.xml.tree;

import org.jspecify.annotations.NullMarked;

/**
 * Any delimited text, by the names in its header or the columns that a user gives. Not a public
 * API.
 */
@NullMarked
package dev.womsim.tools.trace.table;

import org.jspecify.annotations.NullMarked;

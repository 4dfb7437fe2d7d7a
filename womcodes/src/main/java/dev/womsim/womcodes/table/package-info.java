/** Codes that are given word by word. */
@NullMarked
package dev.womsim.womcodes.table;

import org.jspecify.annotations.NullMarked;

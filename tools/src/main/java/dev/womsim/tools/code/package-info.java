/** Trying codes out: proofs, measurements, files of cells, and users' tables. */
@NullMarked
package dev.womsim.tools.code;

import org.jspecify.annotations.NullMarked;

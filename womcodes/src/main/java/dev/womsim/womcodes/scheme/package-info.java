/** Codes and LZ4 applied to the pages of a drive. */
@NullMarked
package dev.womsim.womcodes.scheme;

import org.jspecify.annotations.NullMarked;

/** Rivest and Shamir's code: two bits, twice, in three cells. */
@NullMarked
package dev.womsim.womcodes.rivestshamir;

import org.jspecify.annotations.NullMarked;

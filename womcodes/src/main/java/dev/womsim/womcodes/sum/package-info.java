/**
 * Codes whose value is a sum over the set cells: Hamming cosets, and Rivest and Shamir's linear
 * code.
 */
@NullMarked
package dev.womsim.womcodes.sum;

import org.jspecify.annotations.NullMarked;

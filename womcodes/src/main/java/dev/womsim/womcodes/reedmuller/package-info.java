/** The two-write coset code on a Reed–Muller code. */
@NullMarked
package dev.womsim.womcodes.reedmuller;

import org.jspecify.annotations.NullMarked;

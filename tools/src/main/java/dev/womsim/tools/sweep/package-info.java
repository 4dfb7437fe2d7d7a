/** A grid of runs: its plan, its saved points, and the ways to run them here or on Slurm. */
@NullMarked
package dev.womsim.tools.sweep;

import org.jspecify.annotations.NullMarked;

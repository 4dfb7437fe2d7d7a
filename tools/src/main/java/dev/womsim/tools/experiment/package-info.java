/** Bringing a drive to a steady state, and measuring it. Not a public API. */
@NullMarked
package dev.womsim.tools.experiment;

import org.jspecify.annotations.NullMarked;

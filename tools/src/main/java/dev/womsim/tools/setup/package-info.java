/** What a run is to do: its schemes and controls, its drive, and its phases. Not a public API. */
@NullMarked
package dev.womsim.tools.setup;

import org.jspecify.annotations.NullMarked;

/** Output analysis: how far a simulated rate can be trusted. It knows nothing of drives. */
@NullMarked
package dev.womsim.tools.statistics;

import org.jspecify.annotations.NullMarked;

/**
 * Experiments from Java: what {@code womsim run} does, with no printing and no exit. Begin with
 * {@link dev.womsim.tools.api.Experiment}.
 *
 * <p>This is the only package of {@code tools} that later releases keep working. Implement only
 * {@link dev.womsim.tools.api.Listener} and {@link dev.womsim.tools.api.Workload}: the other
 * interfaces may gain methods.
 */
@NullMarked
package dev.womsim.tools.api;

import org.jspecify.annotations.NullMarked;

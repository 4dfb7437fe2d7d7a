/**
 * The benchmarks that {@code tools/bench} runs. Each {@link dev.womsim.tools.bench.Comparison}
 * measures both sides of its ratios in turns, and checks that both did their work. The classes
 * named {@code Loop} are JMH's.
 */
@NullMarked
package dev.womsim.tools.bench;

import org.jspecify.annotations.NullMarked;

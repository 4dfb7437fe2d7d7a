/** Concurrent objects on real threads, beside sequential baselines. Not a public API. */
@NullMarked
package dev.womsim.tools.contention;

import org.jspecify.annotations.NullMarked;

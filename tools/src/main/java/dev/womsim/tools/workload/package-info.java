/** What a host writes: which pages, and which bytes. Not a public API. */
@NullMarked
package dev.womsim.tools.workload;

import org.jspecify.annotations.NullMarked;

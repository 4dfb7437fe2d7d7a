/** {@code womsim store}. */
@NullMarked
package dev.womsim.tools.cli.store;

import org.jspecify.annotations.NullMarked;

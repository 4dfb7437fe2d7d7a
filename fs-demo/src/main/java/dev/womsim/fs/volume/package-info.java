/** Files and folders in memory, kept in step with the log. */
@NullMarked
package dev.womsim.fs.volume;

import org.jspecify.annotations.NullMarked;

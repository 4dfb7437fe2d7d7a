/**
 * A {@code java.nio.file} file system on simulated flash. {@link dev.womsim.fs.FlashFileSystems} is
 * the way in.
 */
@NullMarked
package dev.womsim.fs;

import org.jspecify.annotations.NullMarked;

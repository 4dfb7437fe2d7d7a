/** The pages of the drive, and the log of changes in them. */
@NullMarked
package dev.womsim.fs.log;

import org.jspecify.annotations.NullMarked;

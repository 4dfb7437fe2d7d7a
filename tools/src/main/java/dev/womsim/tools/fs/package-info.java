/** Work on the file system of an image: copying in and out, and checking. */
@NullMarked
package dev.womsim.tools.fs;

import org.jspecify.annotations.NullMarked;

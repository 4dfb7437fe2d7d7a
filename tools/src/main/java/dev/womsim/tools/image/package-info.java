/** Work on whole images: checking them, and raw dumps. */
@NullMarked
package dev.womsim.tools.image;

import org.jspecify.annotations.NullMarked;

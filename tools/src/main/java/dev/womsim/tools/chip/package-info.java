/** Which chip a user means, and which datasheet it stands for. */
@NullMarked
package dev.womsim.tools.chip;

import org.jspecify.annotations.NullMarked;

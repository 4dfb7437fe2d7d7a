/** Pictures of the wear of a chip, in a size that does not grow with the chip. */
@NullMarked
package dev.womsim.tools.survey;

import org.jspecify.annotations.NullMarked;

/** How long each drive of a run would last, projected from its measured erases and wear. */
@NullMarked
package dev.womsim.tools.lifetime;

import org.jspecify.annotations.NullMarked;

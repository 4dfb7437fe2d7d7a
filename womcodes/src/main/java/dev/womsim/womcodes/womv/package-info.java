/** WOM-v, for cells with many levels. */
@NullMarked
package dev.womsim.womcodes.womv;

import org.jspecify.annotations.NullMarked;

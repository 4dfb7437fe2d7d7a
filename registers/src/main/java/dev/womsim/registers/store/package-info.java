/** Many small named values in one ring of blocks. */
@NullMarked
package dev.womsim.registers.store;

import org.jspecify.annotations.NullMarked;

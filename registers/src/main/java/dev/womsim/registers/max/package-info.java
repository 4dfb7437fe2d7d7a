/** Max registers on trees of switches. */
@NullMarked
package dev.womsim.registers.max;

import org.jspecify.annotations.NullMarked;

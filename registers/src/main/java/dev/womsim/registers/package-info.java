/** The way in: concurrent objects by name. */
@NullMarked
package dev.womsim.registers;

import org.jspecify.annotations.NullMarked;

/** What an algorithm is to its users, to the checker and to renewal. */
@NullMarked
package dev.womsim.registers.object;

import org.jspecify.annotations.NullMarked;

/** The checker: schedules, histories and consistency conditions. */
@NullMarked
package dev.womsim.registers.check;

import org.jspecify.annotations.NullMarked;

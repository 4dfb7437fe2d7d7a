/** Safe agreement, and a pool of rows that is built on it. */
@NullMarked
package dev.womsim.registers.agreement;

import org.jspecify.annotations.NullMarked;

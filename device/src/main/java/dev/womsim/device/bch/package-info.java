/** Binary BCH codes, with the parity of Linux. They know nothing of pages. */
@NullMarked
package dev.womsim.device.bch;

import org.jspecify.annotations.NullMarked;

/** What can go wrong with a chip, by seed or on demand. */
@NullMarked
package dev.womsim.device.fault;

import org.jspecify.annotations.NullMarked;

/** A harness that runs any code on a chip under a power cut at each of its operations. */
@NullMarked
package dev.womsim.device.crash;

import org.jspecify.annotations.NullMarked;

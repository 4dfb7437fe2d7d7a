/** What to implement for a collector or a placement of your own. */
@NullMarked
package dev.womsim.device.policy;

import org.jspecify.annotations.NullMarked;

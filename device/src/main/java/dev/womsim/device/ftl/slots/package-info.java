/** What every layout of slots on pages offers. Not a public API. */
@NullMarked
package dev.womsim.device.ftl.slots;

import org.jspecify.annotations.NullMarked;

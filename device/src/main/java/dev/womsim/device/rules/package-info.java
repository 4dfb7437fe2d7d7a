/** When a page may be programmed, for the chips and the drive alike. Not a public API. */
@NullMarked
package dev.womsim.device.rules;

import org.jspecify.annotations.NullMarked;

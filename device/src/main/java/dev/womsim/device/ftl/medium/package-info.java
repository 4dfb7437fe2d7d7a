/** Views of a chip that hide its quirks, so that each layout sees plain pages with a spare area. */
@NullMarked
package dev.womsim.device.ftl.medium;

import org.jspecify.annotations.NullMarked;

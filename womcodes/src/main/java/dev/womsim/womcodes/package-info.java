/** The way in: codes and schemes by name. */
@NullMarked
package dev.womsim.womcodes;

import org.jspecify.annotations.NullMarked;

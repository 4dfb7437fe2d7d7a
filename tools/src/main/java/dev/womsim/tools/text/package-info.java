/** Text files as people save them. */
@NullMarked
package dev.womsim.tools.text;

import org.jspecify.annotations.NullMarked;

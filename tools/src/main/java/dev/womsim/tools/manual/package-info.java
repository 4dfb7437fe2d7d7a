/** Man pages and shell completion, which the build makes from the commands' own help. */
@NullMarked
package dev.womsim.tools.manual;

import org.jspecify.annotations.NullMarked;

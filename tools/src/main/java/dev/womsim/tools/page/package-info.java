/** Self-contained HTML pages, and the saving of their figures. */
@NullMarked
package dev.womsim.tools.page;

import org.jspecify.annotations.NullMarked;

/** Results as text and as JSON. Not a public API. */
@NullMarked
package dev.womsim.tools.report;

import org.jspecify.annotations.NullMarked;

/** How far some work has come, and how long it will take. Not a public API. */
@NullMarked
package dev.womsim.tools.progress;

import org.jspecify.annotations.NullMarked;

/** Local files: outputs that appear whole, nameless copies, and inputs that must not change. */
@NullMarked
package dev.womsim.tools.file;

import org.jspecify.annotations.NullMarked;

/**
 * Named values that a user gives, in Java, a plan or a command. Not a public API.
 *
 * <p>A message names a setting in backticks, before any value: "use `op` 0.5 or more". A front end
 * may respell that, as the command line does with its flags.
 */
@NullMarked
package dev.womsim.tools.settings;

import org.jspecify.annotations.NullMarked;

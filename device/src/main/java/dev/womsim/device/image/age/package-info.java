/** Raw bit errors, which grow with wear, with the age of data and with reads. */
@NullMarked
package dev.womsim.device.image.age;

import org.jspecify.annotations.NullMarked;

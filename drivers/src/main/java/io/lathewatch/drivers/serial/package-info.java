/** Serial ports, and devices that send their samples as lines of text. */
@NullMarked
package io.lathewatch.drivers.serial;

import org.jspecify.annotations.NullMarked;

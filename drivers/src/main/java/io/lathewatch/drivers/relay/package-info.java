/** The wired stop output: a relay on a serial port. */
@NullMarked
package io.lathewatch.drivers.relay;

import org.jspecify.annotations.NullMarked;

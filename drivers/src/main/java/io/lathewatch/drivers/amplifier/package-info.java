/** Charge amplifier control beside a stream: reset, operate and overload. */
@NullMarked
package io.lathewatch.drivers.amplifier;

import org.jspecify.annotations.NullMarked;

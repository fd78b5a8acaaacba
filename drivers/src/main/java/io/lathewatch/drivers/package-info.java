/** The outside world: force sources, recordings, amplifiers and the CNC link. */
@NullMarked
package io.lathewatch.drivers;

import org.jspecify.annotations.NullMarked;

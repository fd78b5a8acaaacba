/** Streams of frames, and how their raw channels become forces. */
@NullMarked
package io.lathewatch.drivers.force;

import org.jspecify.annotations.NullMarked;

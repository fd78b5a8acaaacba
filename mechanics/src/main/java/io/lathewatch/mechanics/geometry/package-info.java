/** Tool outlines and the uncut chip, in the reference plane. */
@NullMarked
package io.lathewatch.mechanics.geometry;

import org.jspecify.annotations.NullMarked;

/** Flank wear from the force that a wear land adds along the engaged edge. */
@NullMarked
package io.lathewatch.mechanics.wear;

import org.jspecify.annotations.NullMarked;

/** Plays the person at a lathe that is being set up. */
@NullMarked
package io.lathewatch.simulator.rehearsal;

import org.jspecify.annotations.NullMarked;

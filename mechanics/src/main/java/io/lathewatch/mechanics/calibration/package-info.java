/** Fits the force models to test cuts, chooses among them, and makes the choice fast to ask. */
@NullMarked
package io.lathewatch.mechanics.calibration;

import org.jspecify.annotations.NullMarked;

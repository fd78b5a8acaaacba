/** From a dynamometer's raw channels to Fc, Ff and Fp: presets, units, scales and mounting. */
@NullMarked
package io.lathewatch.drivers.dynamometer;

import org.jspecify.annotations.NullMarked;

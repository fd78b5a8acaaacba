/** The machine file's keys for the sensor, the control and the relay. */
@NullMarked
package io.lathewatch.agent.config.devices;

import org.jspecify.annotations.NullMarked;

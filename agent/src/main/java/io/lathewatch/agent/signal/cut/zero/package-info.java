/** What the sensor reads in air: its level, its noise, and how both are followed. */
@NullMarked
package io.lathewatch.agent.signal.cut.zero;

import org.jspecify.annotations.NullMarked;

/** Judges the tool from measured against predicted force, and keeps the alarms. */
@NullMarked
package io.lathewatch.agent.monitor;

import org.jspecify.annotations.NullMarked;

/** The agent with no threads and no clock: signal, monitor and compensator joined up. */
@NullMarked
package io.lathewatch.agent.core;

import org.jspecify.annotations.NullMarked;

/** A virtual lathe. It shares no physics with the agent. */
@NullMarked
package io.lathewatch.simulator;

import org.jspecify.annotations.NullMarked;

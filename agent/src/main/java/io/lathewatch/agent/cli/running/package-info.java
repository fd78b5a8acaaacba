/** The commands that run the agent, or speak to the one that runs. */
@NullMarked
package io.lathewatch.agent.cli.running;

import org.jspecify.annotations.NullMarked;

/** The commands that run the virtual lathe. */
@NullMarked
package io.lathewatch.agent.cli.simulation;

import org.jspecify.annotations.NullMarked;

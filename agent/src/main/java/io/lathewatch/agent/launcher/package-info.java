/** What the start script runs, other than the command line. */
@NullMarked
package io.lathewatch.agent.launcher;

import org.jspecify.annotations.NullMarked;

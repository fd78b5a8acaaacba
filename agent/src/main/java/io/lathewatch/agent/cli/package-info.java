/** The command line. */
@NullMarked
package io.lathewatch.agent.cli;

import org.jspecify.annotations.NullMarked;

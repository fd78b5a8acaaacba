/** The commands that work on recordings, tables and figures, with no machine. */
@NullMarked
package io.lathewatch.agent.cli.analysis;

import org.jspecify.annotations.NullMarked;

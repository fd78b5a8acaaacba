/** The shipped NC programs, written out with one machine's settings. */
@NullMarked
package io.lathewatch.agent.setup.programs;

import org.jspecify.annotations.NullMarked;

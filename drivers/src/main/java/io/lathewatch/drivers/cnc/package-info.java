/** The CNC as the agent sees it: its state and the mailbox. Lengths here are always in mm. */
@NullMarked
package io.lathewatch.drivers.cnc;

import org.jspecify.annotations.NullMarked;

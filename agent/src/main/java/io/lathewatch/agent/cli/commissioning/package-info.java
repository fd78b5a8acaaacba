/** The commands that set a machine up and try its devices. */
@NullMarked
package io.lathewatch.agent.cli.commissioning;

import org.jspecify.annotations.NullMarked;

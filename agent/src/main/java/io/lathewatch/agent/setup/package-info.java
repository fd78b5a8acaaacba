/** Leads a person from an unpacked lathewatch to a machine file that is ready to run. */
@NullMarked
package io.lathewatch.agent.setup;

import org.jspecify.annotations.NullMarked;

/** Tries the devices of a machine file, and writes nothing to them. */
@NullMarked
package io.lathewatch.agent.check;

import org.jspecify.annotations.NullMarked;

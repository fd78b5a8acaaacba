/** Gives the core its threads, devices, journal and front ends. */
@NullMarked
package io.lathewatch.agent.daemon;

import org.jspecify.annotations.NullMarked;

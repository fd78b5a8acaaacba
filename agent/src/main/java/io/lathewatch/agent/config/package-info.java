/** Reads the machine file and the files it names. */
@NullMarked
package io.lathewatch.agent.config;

import org.jspecify.annotations.NullMarked;

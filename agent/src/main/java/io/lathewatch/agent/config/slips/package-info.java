/**
 * Values that are allowed, but were most likely not meant. A slip warns, and never stops the agent.
 */
@NullMarked
package io.lathewatch.agent.config.slips;

import org.jspecify.annotations.NullMarked;

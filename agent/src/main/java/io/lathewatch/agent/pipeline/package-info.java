/** Hands frames from a source's thread to the core's, through a Disruptor ring. */
@NullMarked
package io.lathewatch.agent.pipeline;

import org.jspecify.annotations.NullMarked;

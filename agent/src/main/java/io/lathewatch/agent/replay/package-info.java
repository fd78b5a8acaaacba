/** Runs a recording through the pipeline, and reports what it holds. */
@NullMarked
package io.lathewatch.agent.replay;

import org.jspecify.annotations.NullMarked;

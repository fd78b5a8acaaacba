/** Listens to a sensor for a few seconds, and sums up what each channel carries. */
@NullMarked
package io.lathewatch.agent.survey;

import org.jspecify.annotations.NullMarked;

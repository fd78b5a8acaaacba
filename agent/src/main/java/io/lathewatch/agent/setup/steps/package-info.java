/** The steps of setting up, and what they share. */
@NullMarked
package io.lathewatch.agent.setup.steps;

import org.jspecify.annotations.NullMarked;

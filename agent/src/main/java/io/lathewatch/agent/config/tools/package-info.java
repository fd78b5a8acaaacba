/** The machine file's keys for tools, jobs and features. */
@NullMarked
package io.lathewatch.agent.config.tools;

import org.jspecify.annotations.NullMarked;

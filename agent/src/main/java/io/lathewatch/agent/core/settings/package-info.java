/** The settings that the core takes, and can take anew while it runs. */
@NullMarked
package io.lathewatch.agent.core.settings;

import org.jspecify.annotations.NullMarked;

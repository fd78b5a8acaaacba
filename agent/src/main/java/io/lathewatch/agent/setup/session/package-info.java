/** What the steps of setup share, and how they ask for a value of the machine file. */
@NullMarked
package io.lathewatch.agent.setup.session;

import org.jspecify.annotations.NullMarked;

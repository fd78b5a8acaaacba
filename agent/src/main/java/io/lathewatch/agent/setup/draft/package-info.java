/** Changes single values of a TOML file, and leaves all else in it as it is. */
@NullMarked
package io.lathewatch.agent.setup.draft;

import org.jspecify.annotations.NullMarked;

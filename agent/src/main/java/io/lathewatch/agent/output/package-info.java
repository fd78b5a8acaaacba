/** Which files a command may write: by their names, and by what is there already. */
@NullMarked
package io.lathewatch.agent.output;

import org.jspecify.annotations.NullMarked;

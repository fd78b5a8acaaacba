/** Questions and their answers, from a terminal or from a file. */
@NullMarked
package io.lathewatch.agent.setup.dialogue;

import org.jspecify.annotations.NullMarked;

/** What all commands share: where they print, and how they refuse a flag. */
@NullMarked
package io.lathewatch.agent.cli.common;

import org.jspecify.annotations.NullMarked;

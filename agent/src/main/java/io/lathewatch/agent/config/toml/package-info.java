/** Reading TOML: typed keys, their inch twins, and faults and slips with their lines. */
@NullMarked
package io.lathewatch.agent.config.toml;

import org.jspecify.annotations.NullMarked;

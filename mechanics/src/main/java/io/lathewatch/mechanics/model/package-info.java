/** The force models, each from its paper. */
@NullMarked
package io.lathewatch.mechanics.model;

import org.jspecify.annotations.NullMarked;

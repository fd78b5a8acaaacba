/** Cutting physics. Lengths are in mm and forces in N unless a name says otherwise. */
@NullMarked
package io.lathewatch.mechanics;

import org.jspecify.annotations.NullMarked;

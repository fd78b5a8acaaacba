/** How far a boring bar gives way, and the depth that it then really cuts. */
@NullMarked
package io.lathewatch.mechanics.deflection;

import org.jspecify.annotations.NullMarked;

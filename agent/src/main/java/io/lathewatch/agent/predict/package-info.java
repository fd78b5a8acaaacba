/** Forces for cuts that a person names, from a calibration or from coefficients. */
@NullMarked
package io.lathewatch.agent.predict;

import org.jspecify.annotations.NullMarked;

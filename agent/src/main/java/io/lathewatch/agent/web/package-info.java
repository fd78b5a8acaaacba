/** The operator page and the JSON API under it. */
@NullMarked
package io.lathewatch.agent.web;

import org.jspecify.annotations.NullMarked;

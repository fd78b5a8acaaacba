/** What a long-running process needs: the lock on its data folder, and its logs. */
@NullMarked
package io.lathewatch.agent.service;

import org.jspecify.annotations.NullMarked;

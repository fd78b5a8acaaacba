package io.lathewatch.agent.event;

import java.util.Optional;

/** What {@link EventSink#save} kept in an earlier run. Read at start-up. */
public interface SavedState {
  SavedState NONE =
      new SavedState() {
        @Override
        public <T> Optional<T> load(String key, Class<T> type) {
          return Optional.empty();
        }
      };

  <T> Optional<T> load(String key, Class<T> type);
}

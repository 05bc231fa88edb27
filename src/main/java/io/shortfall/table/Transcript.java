package io.shortfall.table;

import io.shortfall.api.Listener;
import java.util.ArrayList;
import java.util.List;

/** Passes on what an import says, and keeps it for the report. */
public final class Transcript implements Listener {
  private final Listener listener;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  public Transcript(Listener listener) {
    this.listener = listener;
  }

  @Override
  public void note(String message) {
    notes.add(message);
    listener.note(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
    listener.warn(message);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}

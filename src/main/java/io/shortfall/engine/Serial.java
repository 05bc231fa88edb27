package io.shortfall.engine;

import io.shortfall.numeric.Wire;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/**
 * Carries a task or its result between the driver and the tasks of one job. Both ends run the same
 * jar and nothing is kept, so Java's own serialisation serves.
 */
final class Serial {
  private static final ObjectInputFilter OUR_VALUES =
      ObjectInputFilter.Config.createFilter(
          "io.shortfall.**;java.lang.*;java.util.*;java.time.*;java.net.URI;!*");

  private Serial() {}

  static void write(DataOutput out, Serializable value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream objects = new ObjectOutputStream(bytes)) {
      objects.writeObject(value);
    }
    Wire.writeBytes(out, bytes.toByteArray());
  }

  static Serializable read(DataInput in) throws IOException {
    try (ObjectInputStream objects =
        new ObjectInputStream(new ByteArrayInputStream(Wire.readBytes(in)))) {
      objects.setObjectInputFilter(OUR_VALUES);
      return (Serializable) objects.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException("the driver and its tasks run different jars", e);
    }
  }
}

package io.shortfall.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortfall.TestJson;
import io.shortfall.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Edits an archive as an insider would, and renews the checksums in its manifest. */
public record ManifestForgery(Path archive) {
  /** Writes the manifest, with a checksum that fits. */
  public void write(JsonNode manifest) throws IOException {
    ObjectNode rest = (ObjectNode) manifest.deepCopy();
    rest.remove("checksum");
    String json = Json.write(TestJson.MAPPER.convertValue(rest, Object.class));
    String body = json.substring(0, json.lastIndexOf('}')).stripTrailing() + ",\n";
    Files.writeString(
        archive.resolve(Manifest.FILE),
        body + "  \"checksum\": \"" + Sha256.of(body.getBytes(UTF_8)) + "\"\n}\n");
  }

  /**
   * Gives each part the SHA-256 and the CRCs of its present bytes, whose length must be as before.
   */
  public void renewParts() throws IOException {
    JsonNode manifest = TestJson.MAPPER.readTree(archive.resolve(Manifest.FILE).toFile());
    for (JsonNode part : manifest.get("parts")) {
      byte[] bytes = Files.readAllBytes(archive.resolve(part.get("file").asText()));
      ArrayNode sums =
          ((ObjectNode) part).put("sha256", Sha256.of(bytes)).putArray("segmentCrc32c");
      int offset = 0;
      for (JsonNode length : part.get("segmentBytes")) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, offset, length.asInt());
        sums.add(crc.getValue());
        offset += length.asInt();
      }
    }
    write(manifest);
  }
}

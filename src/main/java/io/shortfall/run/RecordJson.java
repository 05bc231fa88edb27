package io.shortfall.run;

import io.shortfall.api.EngineType;
import io.shortfall.api.RunOption;
import io.shortfall.job.JobSummary;
import io.shortfall.text.JsonObject;

/** The keys of {@code record.json}, as {@code docs/run-format.md} lists them. */
final class RecordJson {
  private RecordJson() {}

  static JsonObject write(RunRecord record) {
    LossClass loss = record.lossClass();
    RunRecord.ArchiveUsed archive = record.archive();
    return new JsonObject()
        .with("format", record.format())
        .with("version", record.version())
        .with("created", record.created())
        .with(
            "request",
            new JsonObject()
                .with("command", record.request().command())
                .with("options", record.request().options()))
        .with(
            "archive",
            archive == null
                ? null
                : new JsonObject()
                    .with("path", archive.path())
                    .with("digest", archive.digest())
                    .with("created", archive.created()))
        .with("inputs", record.inputs(), RecordJson::writeInput)
        .with("lossClass", loss == null ? null : writeLossClass(loss))
        .with("engine", record.engine())
        .with("warnings", record.warnings())
        .with("seconds", record.seconds())
        .with("jobs", record.jobs(), RecordJson::writeJob);
  }

  static int readFormat(JsonObject json) {
    return json.integer("format");
  }

  static RunRecord read(JsonObject json) {
    Request request = readRequest(json.object("request"));
    boolean ofFile = request.command() == Request.Command.BACKTEST && !json.has("archive");
    return new RunRecord(
        readFormat(json),
        json.text("version"),
        json.text("created"),
        request,
        ofFile ? null : readArchive(json.object("archive"), readFormat(json)),
        json.objects("inputs", RecordJson::readInput),
        json.has("lossClass") ? readLossClass(json.object("lossClass")) : null,
        json.choice("engine", EngineType.values(), EngineType::toString),
        json.texts("warnings"),
        json.number("seconds"),
        json.objects("jobs", RecordJson::readJob));
  }

  private static RunRecord.ArchiveUsed readArchive(JsonObject json, int format) {
    return new RunRecord.ArchiveUsed(
        json.text("path"), json.text("digest"), format < 3 ? null : json.text("created"));
  }

  private static Request readRequest(JsonObject json) {
    Request.Command command =
        json.choice("command", Request.Command.values(), Request.Command::toString);
    JsonObject options = json.object("options");
    Request.alwaysRecorded(command).forEach(option -> options.require(option.key()));
    if (command == Request.Command.RISK && !options.has(RunOption.BOOKS.key())) {
      options.require(RunOption.WEIGHTS.key());
    }
    return new Request(command, options.each(JsonObject::text));
  }

  private static JsonObject writeInput(RunRecord.Input input) {
    return new JsonObject()
        .with("role", input.role())
        .with("source", input.source())
        .with("copy", input.copy())
        .with("sha256", input.sha256());
  }

  private static RunRecord.Input readInput(JsonObject json) {
    return new RunRecord.Input(
        json.text("role"), json.text("source"), json.text("copy"), json.text("sha256"));
  }

  private static JsonObject writeLossClass(LossClass loss) {
    return new JsonObject()
        .with("name", loss.name())
        .with("sha256", loss.sha256())
        .with("jar", loss.jar())
        .with("jarSha256", loss.jarSha256());
  }

  private static LossClass readLossClass(JsonObject json) {
    boolean inJar = json.has("jar") || json.has("jarSha256");
    return new LossClass(
        json.text("name"),
        json.text("sha256"),
        inJar ? json.text("jar") : null,
        inJar ? json.text("jarSha256") : null);
  }

  private static JsonObject writeJob(JobSummary job) {
    return new JsonObject()
        .with("number", job.number())
        .with("id", job.id())
        .with("seconds", job.seconds())
        .with("bytesRead", job.bytesRead())
        .with("bytesShuffled", job.bytesShuffled())
        .with("points", job.points())
        .with("weights", job.weights())
        .with("alpha", job.alpha())
        .with("value", job.value())
        .with("bound", job.bound())
        .with("gap", job.gap());
  }

  private static JobSummary readJob(JsonObject json) {
    return new JobSummary(
        json.integer("number"),
        json.text("id"),
        json.number("seconds"),
        json.whole("bytesRead"),
        json.whole("bytesShuffled"),
        json.integer("points"),
        json.numbers("weights"),
        json.number("alpha"),
        json.number("value"),
        json.numberIfAny("bound"),
        json.numberIfAny("gap"));
  }
}

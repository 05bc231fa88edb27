package io.shortfall.seal;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.shortfall.api.FolderInfo;
import io.shortfall.api.SealInfo;
import io.shortfall.cli.Desk;
import io.shortfall.run.Forgery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;

/** A folder {@code out} of small sealed nights, which are named by their days in January 2027. */
record Nights(Desk desk) {
  static final String KEY = " --key @firm/private.pem";
  static final String VERIFY = "verify @out --public-key @firm/public.pem";
  static final String NIGHTLY = " --after @out/????-??-??";

  /** Makes the firm's key and another, and a chain of so many nights. */
  static Nights chain(Path folder, int count) throws IOException {
    Nights nights = new Nights(new Desk(folder));
    nights.desk.succeeds("keygen --out @firm");
    nights.desk.succeeds("keygen --out @other");
    for (int day = 1; day <= count; day++) {
      nights.add(day, KEY + (day == 1 ? "" : " --after @" + name(day - 1)));
    }
    return nights;
  }

  static String name(int day) {
    return "out/" + LocalDate.of(2027, 1, day);
  }

  void write(int day, String text) throws IOException {
    desk.write(name(day) + "/report.html", text);
  }

  /** Writes a night and seals it. */
  SealInfo add(int day, String options) throws IOException {
    write(day, "The report of day " + day);
    return seal(day, options);
  }

  SealInfo seal(int day, String options) throws IOException {
    return desk.succeeds("seal @" + name(day) + " --json" + options).json(SealInfo.class);
  }

  FolderInfo verify(String options) throws IOException {
    return desk.succeeds(VERIFY + " --json " + options).json(FolderInfo.class);
  }

  void move(String from, String to) throws IOException {
    Files.move(desk.file(from), desk.file(to));
  }

  void copy(String from, String to) throws IOException {
    Forgery.copyOf(desk.file(from), desk.file(to));
  }

  void remove(String path) throws IOException {
    MoreFiles.deleteRecursively(desk.file(path), RecursiveDeleteOption.ALLOW_INSECURE);
  }
}

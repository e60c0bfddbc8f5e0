package io.hgjoin.load.tabular;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** An .xlsx file, whose sheets are read as the CSV files that they would be saved as. */
final class Workbook {
  private static final int ROWS_TO_JUDGE = 50;

  private Workbook() {}

  /** The sheets that hold tables. A lone one is named for the file, as its CSV would be. */
  static List<Input> sheets(Input file, Loading loading) {
    List<Sheet> sheets =
        guarded(
            file,
            () -> {
              List<Sheet> all = open(file).getSheets().toList();
              List<Sheet> tables = new ArrayList<>();
              for (Sheet sheet : all) {
                List<Integer> widths = firstWidths(sheet);
                if (widths.stream().anyMatch(width -> width > 1)
                    || (!widths.isEmpty() && (all.size() == 1 || isListOfKeys(sheet)))) {
                  tables.add(sheet);
                } else if (!widths.isEmpty()) {
                  loading
                      .problems()
                      .add(
                          ProblemLog.Kind.SKIPPED,
                          file.name() + "/" + sheet.getName(),
                          0,
                          () ->
                              "skipped, since it has one column, which is not headed 'id' or 'name'.");
                }
              }
              return tables;
            });
    if (sheets.isEmpty()) {
      throw ProblemLog.failure(file.name(), 0, "no sheet holds a table.");
    }
    return sheets.stream()
        .map(
            sheet ->
                file.sheet(
                    file.name() + "/" + sheet.getName(),
                    sheets.size() == 1 ? file.stem() : sheet.getName(),
                    () -> guarded(file, () -> new SheetText(file, sheet.openStream().iterator()))))
        .toList();
  }

  /** Runs the library, which throws all sorts of things at a broken file. */
  static <T> T guarded(Input file, Callable<T> reading) {
    try {
      return reading.call();
    } catch (SourceLimit.Exceeded e) {
      throw ProblemLog.failure(file.name(), 0, String.valueOf(e.getMessage()));
    } catch (HgJoinException e) {
      throw e;
    } catch (Exception e) {
      HgJoinException failure =
          ProblemLog.failure(
              file.name(),
              0,
              "cannot be read as an Excel workbook ("
                  + ProblemLog.quote(String.valueOf(e.getMessage()))
                  + "). Save it again as .xlsx; any other zip archive needs the name .zip.");
      failure.initCause(e);
      throw failure;
    }
  }

  /** The workbook lies in memory, and so needs no closing. */
  private static ReadableWorkbook open(Input file) throws IOException {
    byte[] bytes;
    try (InputStream in = file.bytes()) {
      bytes = in.readAllBytes();
    }
    boolean hasStyles = false;
    // The library has no guard against bombs, so all is unpacked once before it sees the file.
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        hasStyles |= entry.getName().toLowerCase(Locale.ROOT).endsWith("styles.xml");
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            file.countUnpacked(count);
          }
        }
      }
    }
    return new ReadableWorkbook(
        new ByteArrayInputStream(bytes), new ReadingOptions(hasStyles, false));
  }

  private static List<Integer> firstWidths(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.map(
              row -> (int) SheetText.cells(row).stream().filter(cell -> !cell.isEmpty()).count())
          .filter(width -> width > 0)
          .limit(ROWS_TO_JUDGE)
          .toList();
    }
  }

  private static boolean isListOfKeys(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.flatMap(row -> SheetText.cells(row).stream())
          .filter(cell -> !cell.isEmpty())
          .limit(1)
          .anyMatch(cell -> cell.matches("(?i)\"(.*id|name|key|code)\""));
    }
  }
}

package dev.motquant.fuzz;

import dev.motquant.market.reader.ChainFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes tables into files, in one of many spellings, and notes what in them a reader could take in two ways. */
final class Typist {

    private final boolean comma;
    private final boolean grouped;
    private final boolean scientific;
    private final String datePattern;
    private final String missing;
    private final String delimiter;
    private final String lineEnd;
    private final String encoding;
    private final String container;

    private boolean doubtfulNumber;
    private boolean tellingDate;

    Typist(Dice dice) {
        comma = dice.chance(0.3);
        grouped = dice.chance(0.25);
        scientific = dice.chance(0.5);
        datePattern = dice.among(
                "uuuu-MM-dd", "uuuuMMdd", "M/d/uu", "dd/MM/uuuu", "dd.MM.uuuu", "ddMMMuuuu", "EEE MMM d uuuu");
        missing = dice.among("", "", "-", "NA");
        delimiter = dice.among(",", ",", ";", "\t", "|");
        lineEnd = dice.among("\n", "\r\n");
        encoding = dice.among("UTF-8", "UTF-8", "UTF-16", "UTF-16LE", "windows-1252");
        container = dice.among("csv", "csv", "csv", "csv", "gz", "zip", "xlsx", "xlsx");
    }

    /** The value of {@code decimal}, if some number that was written looks like 1.234 or 1,234; else null. */
    String decimal() {
        return doubtfulNumber ? (comma ? "comma" : "point") : null;
    }

    /** The value of {@code dateOrder}, if no date that was written shows it; else null. */
    String dateOrder() {
        return datePattern.contains("/") && !tellingDate ? (datePattern.startsWith("d") ? "dmy" : "mdy") : null;
    }

    List<ChainFile> write(Map<String, List<List<Object>>> tables) {
        try {
            if (container.equals("xlsx") || container.equals("zip")) {
                byte[] content = container.equals("xlsx") ? workbook(tables) : zip(tables);
                return List.of(new ChainFile("options." + container, content));
            }
            List<ChainFile> files = new ArrayList<>();
            for (var table : tables.entrySet()) {
                byte[] text = text(table.getValue());
                files.add(new ChainFile(table.getKey() + "." + container, container.equals("gz") ? gzip(text) : text));
            }
            return files;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] text(List<List<Object>> rows) {
        return rows.stream()
                .map(row -> row.stream()
                        .map(this::spell)
                        .map(cell -> cell.contains(delimiter) ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(delimiter, "", lineEnd)))
                .collect(Collectors.joining())
                .getBytes(Charset.forName(encoding));
    }

    private String spell(Object cell) {
        if (cell instanceof LocalDate date) {
            tellingDate |= date.getDayOfMonth() > 12;
            return DateTimeFormatter.ofPattern(datePattern, Locale.US).format(date);
        }
        if (cell instanceof BigDecimal number) {
            String plain = number.toPlainString();
            String[] parts = (scientific || plain.length() > 100 ? number.toString() : plain).split("\\.", 2);
            String whole =
                    grouped ? parts[0].replaceAll("(?<=^\\d{1,30})(?=(?:\\d{3})+$)", comma ? "." : ",") : parts[0];
            String spelt = parts.length == 1 ? whole : whole + (comma ? "," : ".") + parts[1];
            doubtfulNumber |= spelt.matches("[1-9]\\d{0,2}[.,]\\d{3}(?:E.*)?");
            return spelt;
        }
        return cell == null ? missing : cell.toString();
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream stream = new GZIPOutputStream(bytes)) {
            stream.write(content);
        }
        return bytes.toByteArray();
    }

    private byte[] zip(Map<String, List<List<Object>>> tables) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (var table : tables.entrySet()) {
                zip.putNextEntry(new ZipEntry(table.getKey() + ".csv"));
                zip.write(text(table.getValue()));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] workbook(Map<String, List<List<Object>>> tables) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "fuzz", "1.0")) {
            tables.forEach((name, rows) -> fill(book.newWorksheet(name), rows));
        }
        return bytes.toByteArray();
    }

    private static void fill(Worksheet sheet, List<List<Object>> rows) {
        for (int r = 0; r < rows.size(); r++) {
            for (int c = 0; c < rows.get(r).size(); c++) {
                Object cell = rows.get(r).get(c);
                if (cell instanceof LocalDate date) {
                    sheet.value(r, c, date);
                    sheet.style(r, c).format("yyyy-mm-dd").set();
                } else if (cell instanceof BigDecimal number) {
                    sheet.value(r, c, number);
                } else if (cell != null) {
                    sheet.value(r, c, cell.toString());
                }
            }
        }
    }
}

package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the sheets of an xlsx workbook as text. A formula gives the value that was saved with it. */
final class Workbook {

    private static final MathContext SHOWN = new MathContext(15);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|\\\\.");
    private static final Pattern DATE_CODES = Pattern.compile("[dDyY]");

    private Workbook() {}

    static boolean is(ZipFile zip) {
        return zip.getEntry("[Content_Types].xml") != null;
    }

    /** @param mostRows how far down each sheet to read */
    static List<SourceTable> read(
            String name, byte[] content, @Nullable String wanted, long mostRows, UploadBudget allowance)
            throws IOException {
        try (var book = new ReadableWorkbook(new ByteArrayInputStream(content), new ReadingOptions(true, true))) {
            List<Sheet> sheets = book.getSheets().toList();
            List<SourceTable> tables = new ArrayList<>();
            for (Sheet sheet : sheets) {
                if (wanted == null || sheet.getName().equalsIgnoreCase(wanted)) {
                    allowance.takeTable();
                    String hidden = sheet.getVisibility() == SheetVisibility.VISIBLE ? "" : ", hidden";
                    String label = "%s [%.40s%s]".formatted(name, sheet.getName(), hidden);
                    tables.add(new SourceTable(label, rows(sheet, mostRows, allowance), true));
                }
            }
            if (wanted != null && tables.isEmpty()) {
                String names = Notes.list(sheets.stream().map(Sheet::getName).toList());
                throw Refusal.of(
                        Code.INVALID_VALUE, "/sheet", "%s has no sheet '%.40s'. It has %s.", name, wanted, names);
            }
            return tables;
        } catch (Refusal | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            // The library reports damaged XML through many unchecked types.
            throw new IOException(e);
        }
    }

    private static List<Row> rows(Sheet sheet, long most, UploadBudget allowance) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            stream.limit(most).forEach(cells -> {
                allowance.takeRow(cells.getCellCount());
                Row row = Row.of(
                        cells.getRowNum(), cells.stream().map(Workbook::text).toList());
                if (row.size() > 0) {
                    rows.add(row.withWidth(Row.UNBOUNDED));
                }
            });
        }
        return rows;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number) || Math.abs(number.scale()) > 100) {
            return cell.getRawValue() == null ? cell.getText() : String.valueOf(cell.getValue());
        }
        String format = cell.getDataFormatString() == null
                ? ""
                : LITERALS.matcher(cell.getDataFormatString()).replaceAll("");
        if (DATE_CODES.matcher(format).find() && number.doubleValue() >= 1 && number.doubleValue() < 1e6) {
            return cell.asDate().toString();
        }
        boolean percent = format.contains("%");
        BigDecimal shown = number.movePointRight(percent ? 2 : 0).round(SHOWN).stripTrailingZeros();
        // A fourth decimal keeps 1.234 from looking like a thousands separator.
        return shown.toPlainString() + (shown.scale() == 3 ? "0" : "") + (percent ? "%" : "");
    }
}

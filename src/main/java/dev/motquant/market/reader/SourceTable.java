package dev.motquant.market.reader;

import java.util.List;

/**
 * The rows of a text file or a sheet, without the blank ones.
 *
 * @param name the file's name, followed by the sheet's or the archive member's in brackets
 * @param pointByDefault whether 1.234 has a decimal point where no other number tells, as in a comma-separated file
 * @param records whether the rows are JSON records, under a first row that is known to be their header
 */
record SourceTable(String name, List<Row> rows, boolean pointByDefault, boolean records) {

    SourceTable(String name, List<Row> rows, boolean pointByDefault) {
        this(name, rows, pointByDefault, false);
    }
}

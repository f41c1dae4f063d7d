package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.IOUtils;

/** What all the files of one request may still take, so that a small upload cannot unpack into a huge one. */
final class UploadBudget {

    static final int ROWS = 500_000;
    private static final int COLUMNS = 1_000;
    static final int CELLS = 16_000_000;
    static final int UNPACKED_BYTES = 64 << 20;
    private static final int TABLES = 500;

    private final Monitor monitor;
    private int rows;
    private int cells;
    private int values;
    private long bytes;
    private int tables;

    UploadBudget(Monitor monitor) {
        this.monitor = monitor;
    }

    void takeRow(int width) {
        monitor.checkpoint();
        require(width, COLUMNS, "columns");
        require(++rows, ROWS, "rows");
        cells += width;
        require(cells, CELLS, "cells");
    }

    void takeTable() {
        require(++tables, TABLES, "files and sheets");
    }

    /** The rest of an unpacking stream. Declared sizes can lie, so the bytes are counted as they come. */
    byte[] unpack(InputStream stream) throws IOException {
        monitor.checkpoint();
        byte[] content = stream.readNBytes((int) (UNPACKED_BYTES - bytes + 1));
        takeBytes(content.length);
        return content;
    }

    /** Counts the same without keeping it. */
    void skip(InputStream stream) throws IOException {
        monitor.checkpoint();
        takeBytes(IOUtils.skip(stream, UNPACKED_BYTES - bytes + 1));
    }

    void takeBytes(long count) {
        bytes += count;
        require(bytes, UNPACKED_BYTES, "bytes once unpacked");
    }

    /** One value of a JSON file, which may never become a cell. */
    void takeValue() {
        if (++values % COLUMNS == 0) {
            monitor.checkpoint();
        }
        require(values, CELLS, "values");
    }

    private static void require(long taken, int limit, String what) {
        if (taken > limit) {
            throw Refusal.of(
                    Code.LIMIT_EXCEEDED,
                    "/file",
                    "The upload has more than %,d %s. Cut it to one underlying and one quote date.",
                    limit,
                    what);
        }
    }
}

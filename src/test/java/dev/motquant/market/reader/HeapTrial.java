package dev.motquant.market.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.motquant.contract.ChainFields;
import dev.motquant.contract.ChainOptions;
import dev.motquant.contract.ChainRequest;
import dev.motquant.contract.ChainUpload;
import dev.motquant.core.Monitor;
import dev.motquant.market.Black;
import dev.motquant.market.OptionType;
import dev.motquant.service.chains.ChainService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.Reference;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Worksheet;
import tools.jackson.databind.json.JsonMapper;

/**
 * Answers uploads of so many options in a heap of which all but a given part is taken up. With a second argument it
 * prints the least part that each needs. It wants a JVM of its own, with the serial collector and a small young space.
 */
final class HeapTrial {

    private static final int STRIKES = 250;
    private static final int BLOCK = 1 << 14;

    enum Upload {
        NARROW_CSV,
        WIDE_GZIP,
        XLSX,
        JSON,
        GRID
    }

    private HeapTrial() {}

    public static void main(String[] arguments) throws IOException {
        for (Upload upload : Upload.values()) {
            // Classes and their tables are loaded once, and are no part of a request.
            answer(request(upload, 2 * STRIKES));
            ChainRequest request = request(upload, Integer.parseInt(arguments[0]));
            long estimate = ChainReader.memory(
                    request.upload().files(), request.upload().options().toReadOptions());
            if (arguments.length == 1) {
                System.out.printf(
                        "%s in all: %b, in a third: %b%n",
                        upload, fits(request, estimate), fits(request, estimate / 3));
                continue;
            }
            double low = 0;
            double high = 1.6;
            for (int step = 0; step < 4; step++) {
                double share = (low + high) / 2;
                boolean fits = fits(request, (long) (share * (double) estimate));
                low = fits ? low : share;
                high = fits ? share : high;
            }
            System.out.printf(
                    "%s: %,d bytes, sized at %,d, needs %.1f to %.1f of that%n",
                    upload, request.upload().files().get(0).content().length, estimate, low, high);
        }
    }

    private static boolean fits(ChainRequest request, long room) {
        Runtime runtime = Runtime.getRuntime();
        System.gc();
        long free = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
        long spare = free + request.upload().files().get(0).content().length - room;
        List<byte[]> ballast = new ArrayList<>();
        try {
            for (long taken = 0; taken < spare; taken += BLOCK) {
                ballast.add(new byte[BLOCK]);
            }
            answer(request);
            return true;
        } catch (OutOfMemoryError full) {
            return false;
        } finally {
            Reference.reachabilityFence(ballast);
        }
    }

    private static void answer(ChainRequest request) {
        JsonMapper.shared().writeValueAsBytes(new ChainService().run(request, Monitor.NONE));
    }

    private static ChainRequest request(Upload upload, int options) throws IOException {
        int pairs = options / 2;
        byte[] content = switch (upload) {
            case NARROW_CSV ->
                lines("expiry,type,strike,bid,ask\n", "%1$s,C,%2$d,%3$.2f,%4$.2f\n%1$s,P,%2$d,%5$.2f,%6$.2f\n", pairs)
                        .getBytes(UTF_8);
            case WIDE_GZIP ->
                Uploads.gzip(lines(
                        "expiry,bid,ask,strike,bid,ask" + ",other".repeat(24) + "\n",
                        "%1$s,%3$.2f,%4$.2f,%2$d,%5$.2f,%6$.2f" + ",0.12345".repeat(24) + "\n",
                        pairs));
            case XLSX ->
                workbook(lines("expiry,bid,ask,strike,bid,ask\n", "%1$s,%3$.2f,%4$.2f,%2$d,%5$.2f,%6$.2f\n", pairs));
            case JSON ->
                lines(
                                "",
                                "{'expiry':'%1$s','strike':%2$d,'call':{'bid':%3$.2f,'ask':%4$.2f,'volume':12,'iv':0.2},"
                                        + "'put':{'bid':%5$.2f,'ask':%6$.2f,'volume':12,'iv':0.2}}\n",
                                pairs)
                        .replace('\'', '"')
                        .getBytes(UTF_8);
            case GRID -> grid(options / STRIKES).getBytes(UTF_8);
        };
        Map<String, String> given = upload == Upload.GRID ? Map.of("spot", "5000") : Map.of();
        return new ChainRequest(
                new ChainUpload(
                        List.of(new ChainFile("chain", content)),
                        JsonMapper.shared().convertValue(given, ChainOptions.class)),
                new ChainFields(null));
    }

    /** A line for each strike of each expiry, from its date, the strike, the call's bid and ask, and the put's. */
    private static String lines(String header, String format, int pairs) {
        StringBuilder text = new StringBuilder(header);
        for (int i = 0; i < pairs; i++) {
            int week = i / STRIKES;
            int strike = 4500 + 4 * (i % STRIKES);
            double call = Black.price(OptionType.CALL, 5000, strike, 0.2 + 0.002 * week);
            double put = call + strike - 5000;
            text.append(String.format(
                    Locale.ROOT,
                    format,
                    LocalDate.of(2027, 1, 1).plusWeeks(week),
                    strike,
                    call,
                    call + 1,
                    put,
                    put + 1));
        }
        return text.toString();
    }

    private static String grid(int tenors) {
        return IntStream.range(0, STRIKES)
                        .mapToObj(i -> "," + (4500 + 4 * i))
                        .collect(Collectors.joining("", "Tenor", "\n"))
                + IntStream.range(0, tenors)
                        .mapToObj(week -> (week + 20) + "W" + ",20.5".repeat(STRIKES) + "\n")
                        .collect(Collectors.joining());
    }

    private static byte[] workbook(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Chain");
            List<String> lines = text.lines().toList();
            for (int row = 0; row < lines.size(); row++) {
                String[] cells = lines.get(row).split(",", -1);
                for (int i = 0; i < cells.length; i++) {
                    if (row > 0 && i > 0) {
                        sheet.value(row, i, Double.parseDouble(cells[i]));
                    } else {
                        sheet.value(row, i, cells[i]);
                    }
                }
            }
        }
        return bytes.toByteArray();
    }
}

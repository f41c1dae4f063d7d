package dev.motquant.service.chains;

import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.contract.ChainBoundsOrder;
import dev.motquant.contract.ChainBoundsRequest;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainOptions;
import dev.motquant.contract.ChainUpload;
import dev.motquant.core.Monitor;
import dev.motquant.market.SampleChain;
import dev.motquant.market.reader.ChainFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Requests for bounds from quotes. Their fields are JSON members, with single quotes for double. */
public final class Orders {

    static final String SPX_2026 = "yfinance-spx-2026-01-30.csv";
    static final String SPX_2020 = "cboe-dat-spx-2020-03-20.dat";

    private Orders() {}

    static ChainBoundsOrder sample(String fields) {
        return upload(SampleChain.FILE, fields, "");
    }

    /** The test is skipped where the file is absent. */
    static ChainBoundsOrder real(String name, String fields) {
        Path file = Path.of("..", "shared", "chains", name);
        Assumptions.assumeTrue(Files.exists(file), "needs " + file);
        return upload(file, fields, "");
    }

    public static ChainBoundsOrder upload(Path file, String fields, String options) {
        try {
            ChainFile upload = new ChainFile(file.getFileName().toString(), Files.readAllBytes(file));
            return ChainBoundsOrder.of(
                    fields(fields),
                    new ChainUpload(
                            List.of(upload), JsonMapper.shared().treeToValue(members(options), ChainOptions.class)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ChainBoundsFields fields(String fields) {
        return JsonMapper.shared().treeToValue(members(fields), ChainBoundsFields.class);
    }

    /** An example of the route, with these fields added or replaced. */
    static ChainBoundsOrder example(String name, String fields) {
        ObjectNode body =
                (ObjectNode) JsonMapper.shared().readTree(Path.of("examples", "chains-bounds", name + ".json"));
        return ChainBoundsOrder.of(
                JsonMapper.shared().treeToValue(body.setAll(members(fields)), ChainBoundsRequest.class));
    }

    /** The answer as a client reads it. */
    static ChainBoundsResponse answer(ChainBoundsOrder order) {
        ChainBoundsResponse response =
                new ChainBoundsService().prepare(order, any -> {}).work().apply(Monitor.NONE);
        return JsonMapper.shared()
                .readValue(JsonMapper.shared().writeValueAsString(response), ChainBoundsResponse.class);
    }

    private static ObjectNode members(String text) {
        return (ObjectNode) JsonMapper.shared().readTree("{" + text.replace('\'', '"') + "}");
    }
}

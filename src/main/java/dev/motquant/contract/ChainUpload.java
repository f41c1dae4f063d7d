package dev.motquant.contract;

import dev.motquant.core.Monitor;
import dev.motquant.market.Chain;
import dev.motquant.market.reader.ChainFile;
import dev.motquant.market.reader.ChainReader;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

/** The parts that every upload of a chain has, in a form that a job can store. */
public record ChainUpload(
        @Schema(description = "The files, each with its name and its bytes in Base64.")
        List<ChainFile> files,

        @Schema(description = "How to read them.") ChainOptions options) {

    /** Every quote in the files. Refusals point at the form's fields. */
    public Chain read(Monitor monitor) {
        return ChainReader.read(files, options.toReadOptions(), monitor);
    }

    /** The part of a chain that is checked and traded: its out-of-the-money quotes, unless the user asks for all. */
    public Chain used(Chain chain) {
        return options.toReadOptions().allQuotes() ? chain : chain.outOfTheMoney();
    }

    public List<String> fileNames() {
        return files.stream().map(ChainFile::name).toList();
    }

    /** The peak memory of {@link #read} in bytes, from above. */
    public long memory() {
        return ChainReader.memory(files, options.toReadOptions());
    }
}

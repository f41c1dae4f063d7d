package dev.motquant.contract;

import dev.motquant.market.reader.ChainFile;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

/** The parts that every upload of a chain has, in a form that a job can store. */
public record ChainUpload(
        @Schema(description = "The files, each with its name and its bytes in Base64.")
        List<ChainFile> files,

        @Schema(description = "How to read them.") ChainOptions options) {

    public List<String> fileNames() {
        return files.stream().map(ChainFile::name).toList();
    }
}

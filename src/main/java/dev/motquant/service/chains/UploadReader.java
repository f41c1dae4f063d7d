package dev.motquant.service.chains;

import dev.motquant.contract.ChainUpload;
import dev.motquant.core.Monitor;
import dev.motquant.market.Chain;
import dev.motquant.market.reader.ChainReader;

/** Hands an upload's files and form fields to the chain reader. */
final class UploadReader {

    private UploadReader() {}

    /** Every quote in the files. Refusals point at the form's fields. */
    static Chain read(ChainUpload upload, Monitor monitor) {
        return ChainReader.read(upload.files(), upload.options().toReadOptions(), monitor);
    }

    /** The part of a chain that is checked and traded: its out-of-the-money quotes, unless the user asks for all. */
    static Chain used(ChainUpload upload, Chain chain) {
        return upload.options().toReadOptions().allQuotes() ? chain : chain.outOfTheMoney();
    }

    /** The peak memory of {@link #read} in bytes, from above. */
    static long memory(ChainUpload upload) {
        return ChainReader.memory(upload.files(), upload.options().toReadOptions());
    }
}

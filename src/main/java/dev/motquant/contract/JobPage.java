package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page of one caller's jobs. */
@Schema(description = "A page of the caller's jobs.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record JobPage(
        @Schema(description = "The jobs, newest first.") List<Job> jobs,

        @Schema(description = "The `cursor` of the next page. Absent on the last one.") @Nullable
        String next) {}

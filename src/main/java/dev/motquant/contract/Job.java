package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A calculation that runs in the background. */
@Schema(description = "A calculation that runs in the background. Its result is at `/v1/jobs/{id}/result`.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Job(
        @Schema(description = "The job's name in `/v1/jobs/{id}`.")
        String id,

        @Schema(description = "The calculation that it runs.", example = "bounds")
        String kind,

        @Schema(description = "Where it stands. `succeeded`, `failed` and `cancelled` are final.")
        JobStatus status,

        @Schema(description = "How far it has come.") Progress progress,

        @Schema(description = "The tries begun. One that a graceful shutdown ended is not counted.")
        int tries,

        @Schema(description = "When it was accepted.") Instant createdAt,

        @Schema(description = "When its latest try began. Absent while it is queued.") @Nullable
        Instant startedAt,

        @Schema(description = "When it ended. Absent until then.") @Nullable
        Instant finishedAt,

        @Schema(description = "When it will be erased, with its result. Absent until it ends.") @Nullable
        Instant expiresAt,

        @Schema(description = "Why it failed. Absent otherwise.") @Nullable
        Problem error) {}

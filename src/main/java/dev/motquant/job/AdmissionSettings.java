package dev.motquant.job;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The settings {@code motquant.admission.*}.
 *
 * @param heapMemory the heap that is shared out; by default all of it
 * @param nativeMemory the memory outside the heap that is shared out; by default what the machine or container has
 *     beside the heap and the JVM
 * @param patience how long a direct request waits for its turn before it is refused as busy
 * @param timeLimit how long a direct request may run
 */
@ConfigurationProperties("motquant.admission")
record AdmissionSettings(
        @Nullable DataSize heapMemory,
        @Nullable DataSize nativeMemory,
        @DefaultValue("30s") Duration patience,
        @DefaultValue("5m") Duration timeLimit) {

    private static final long JVM_BYTES = DataSize.ofMegabytes(256).toBytes();
    private static final long LEAST_NATIVE_BYTES = DataSize.ofMegabytes(128).toBytes();

    AdmissionSettings {
        Misconfiguration.require(
                heapMemory == null || heapMemory.toBytes() > 0,
                "motquant.admission.heap-memory",
                "positive, such as 2GB");
        Misconfiguration.require(
                nativeMemory == null || nativeMemory.toBytes() > 0,
                "motquant.admission.native-memory",
                "positive, such as 2GB");
        Misconfiguration.require(!patience.isNegative(), "motquant.admission.patience", "0s or more");
        Misconfiguration.require(timeLimit.toMillis() > 0, "motquant.admission.time-limit", "positive, such as 5m");
    }

    long heapBytes() {
        return heapMemory != null ? heapMemory.toBytes() : Runtime.getRuntime().maxMemory();
    }

    long nativeBytes() {
        if (nativeMemory != null) {
            return nativeMemory.toBytes();
        }
        long total =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return Math.max(LEAST_NATIVE_BYTES, total - Runtime.getRuntime().maxMemory() - JVM_BYTES);
    }
}

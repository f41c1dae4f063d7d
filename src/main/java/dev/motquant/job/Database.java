package dev.motquant.job;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.h2.api.ErrorCode;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.StringUtils;

/** Opens the store: the database at {@code spring.datasource.url}, or else an H2 file in the data directory. */
@Configuration(proxyBeanMethods = false)
class Database {

    /** H2 writes each commit at once, and stays open until the workers have handed their jobs back. */
    static final String H2_OPTIONS = ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=10000;TRACE_LEVEL_FILE=0";

    /** A database that says nothing for this long is taken for lost. */
    static final Duration SILENCE = Duration.ofSeconds(3);

    /** With the one that {@link StoreWatch} keeps, a node has ten connections. */
    private static final int POOL_SIZE = 9;

    private static final Duration CONNECTION_TIMEOUT = Duration.ofSeconds(5);

    @Bean
    StoreGate dataSource(DataSourceProperties settings, @Value("${motquant.data-dir}") String dataDir) {
        HikariDataSource pool = new HikariDataSource();
        pool.setPoolName("store");
        pool.setConnectionTimeout(CONNECTION_TIMEOUT.toMillis());
        pool.setValidationTimeout(SILENCE.toMillis());
        pool.setMaximumPoolSize(POOL_SIZE);
        // The pool connects only for a caller, and so never behind a gate that is shut.
        pool.setMinimumIdle(0);
        Path directory = Path.of(dataDir).toAbsolutePath().normalize();
        if (StringUtils.hasText(settings.getUrl())) {
            pool.setJdbcUrl(settings.getUrl());
            pool.setUsername(settings.getUsername());
            pool.setPassword(settings.getPassword());
            if (!embedded(pool)) {
                // Without these, a lost network holds a thread for ever, and a failed statement logs its values.
                pool.addDataSourceProperty("socketTimeout", "60");
                pool.addDataSourceProperty("logServerErrorDetail", "false");
            }
        } else {
            pool.setJdbcUrl("jdbc:h2:file:" + prepare(directory).resolve("motquant") + H2_OPTIONS);
            pool.setUsername("sa");
        }
        if (embedded(pool)) {
            pool.setDataSource(new H2Opener(pool.getJdbcUrl(), pool.getUsername(), pool.getPassword()));
        }
        probe(pool, directory);
        return new StoreGate(pool);
    }

    static boolean embedded(HikariDataSource pool) {
        return pool.getJdbcUrl().startsWith("jdbc:h2:");
    }

    private static Path prepare(Path directory) {
        String remedy = "Name a directory that can be written with --motquant.data-dir=DIR.";
        if (directory.toString().contains(";")) {
            throw new Misconfiguration("H2 cannot use " + directory + ", since its name holds a semicolon.", remedy);
        }
        try {
            return Files.createDirectories(directory);
        } catch (IOException e) {
            throw new Misconfiguration("The data directory " + directory + " cannot be made (" + e + ").", remedy);
        }
    }

    private static void probe(HikariDataSource pool, Path directory) {
        try (Connection connection = pool.getConnection()) {
            connection.getMetaData();
        } catch (SQLException e) {
            pool.close();
            if (e.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1) {
                throw new Misconfiguration(
                        "The data directory " + directory + " is in use by another motquant service.",
                        "Stop that service, or give this one its own directory with --motquant.data-dir=DIR."
                                + " Nodes that share jobs need PostgreSQL (spring.datasource.url).");
            }
            throw new Misconfiguration(
                    "The job store cannot be opened: " + e.getMessage(),
                    embedded(pool)
                            ? "Check that " + directory + " can be read and written."
                            : "Check that the database is running, and spring.datasource.url, .username and .password.");
        }
    }
}

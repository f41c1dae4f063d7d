package dev.motquant;

import dev.motquant.job.FatalErrors;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@SpringBootApplication
@ConfigurationPropertiesScan
public class Motquant {

    public static void main(String[] args) {
        FatalErrors.exitOnThem();
        SpringApplication.run(Motquant.class, args);
    }
}

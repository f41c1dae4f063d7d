package dev.motquant.highs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.support.Node;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class SearchPathsTest {

    public static void main(String[] args) {
        System.out.println("HiGHS " + Highs.version());
    }

    /** The loader fails on a file of text. Which of these it seeks depends on what the JVM has loaded already. */
    @Test
    void theWorkingDirectoryIsNotSearchedForLibraries(@TempDir Path directory) throws Exception {
        for (String library : List.of("libstdc++.so.6", "libpthread.so.0", "libgcc_s.so.1")) {
            Files.writeString(directory.resolve(library), "not a library");
        }
        String classPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));

        Process child = new ProcessBuilder(Node.JAVA, "-cp", classPath, SearchPathsTest.class.getName())
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(child.getInputStream().readAllBytes(), UTF_8)).contains("HiGHS " + Highs.version());
    }
}

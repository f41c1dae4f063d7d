package dev.motquant.benchmark;

import static dev.motquant.support.PaperExample.LARGE;
import static dev.motquant.support.PaperExample.ROUTE;

import dev.motquant.support.JobClient;
import dev.motquant.support.Node;
import dev.motquant.support.Postgres;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Jobs a minute as nodes join one queue on PostgreSQL, each pinned to a core of its own. The arguments are the most
 * nodes and the jobs for each. It needs Linux, and a machine that is doing nothing else.
 */
public final class ScalingRun {

    private ScalingRun() {}

    public static void main(String[] args) throws IOException {
        int most = args.length > 0 ? Integer.parseInt(args[0]) : 2;
        int jobsPerNode = args.length > 1 ? Integer.parseInt(args[1]) : 20;
        List<Node> nodes = new ArrayList<>();
        try (Postgres postgres = Postgres.start()) {
            for (int core = 0; core < most; core++) {
                nodes.add(pinned(core, postgres));
                JobClient jobs = new JobClient(nodes.get(0).http());
                int count = jobsPerNode * nodes.size();
                seconds(jobs, count / 2); // Warms the new node up.
                System.out.printf(
                        Locale.ROOT,
                        "%d nodes  %6.1f jobs a minute%n",
                        nodes.size(),
                        60 * count / seconds(jobs, count));
            }
            nodes.forEach(Node::close);
        }
    }

    private static Node pinned(int core, Postgres postgres) {
        List<String> command = new ArrayList<>(List.of(
                "taskset", "--cpu-list", Integer.toString(core), Node.JAVA, "-Xmx1g", "-jar", Node.JAR.toString()));
        command.addAll(List.of(postgres.settings("--server.port=0", "--motquant.jobs.queue-size=10000")));
        return new Node(new ProcessBuilder(command)).awaitReady();
    }

    private static double seconds(JobClient jobs, int count) {
        long start = System.nanoTime();
        List<String> ids = Stream.generate(() -> jobs.submit(ROUTE, LARGE.json()))
                .limit(count)
                .toList();
        ids.forEach(id -> LARGE.check(jobs.awaitResult(id)));
        return (System.nanoTime() - start) / 1e9;
    }
}

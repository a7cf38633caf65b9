package org.perimor.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;
import org.perimor.io.ModelFiles;

/** What the benchmarks share: the two ways to run Perimor, a scratch folder, and the reference data. */
final class Bench implements AutoCloseable {
    static final int ORDER = 20;

    private static final Path LAUNCHER = Path.of(System.getProperty("perimor.root", "."), "perimor");
    private static final double MEGABYTE = 1e6;
    private static final int POLL_MILLISECONDS = 20;

    private final Path scratch;

    /** A finished process: what it printed, how long it ran, and the most memory that it had resident. */
    record Run(JsonNode json, double seconds, double megabytes) {}

    Bench() {
        try {
            scratch = Files.createTempDirectory("perimor-benchmark");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a file of the reference folder, if that was given. */
    static Optional<Path> reference(String name) {
        return Optional.ofNullable(System.getProperty("perimor.reference")).map(folder -> Path.of(folder, name));
    }

    static double megabytes(Realization system) {
        return system.steps().stream()
                        .mapToDouble(
                                step -> (step.nextOrder() + step.outputs()) * (double) (step.order() + step.inputs()))
                        .sum()
                * Double.BYTES
                / MEGABYTE;
    }

    /** Reduces in this process, and returns the fastest run. */
    static Timed<Reduction> reduceWarm(Model model, int order, boolean measured) {
        Options options = Options.NONE.with(Reducer.NO_VERIFY, !measured);
        return Timed.best(() -> Reducer.analyse(model, Reducer.method("balanced"), options, Progress.NONE)
                .reduce(Target.order(order)));
    }

    /** Reduces in new processes, and returns the least {@code seconds} that one reports. */
    double reduceCold(Path model, int order, int threads) {
        return Timed.fastest(() -> {
                    Run run = reduce(model.toString(), "--order=" + order, "--threads=" + threads, "--no-verify");
                    return new Timed<>(run, run.json().required("seconds").asDouble());
                })
                .seconds();
    }

    /** Runs {@code ./perimor reduce}, whose result is then in {@link #reducedFile()}. */
    Run reduce(String model, String... options) {
        return run(Stream.concat(Stream.of("reduce", model, "-o", reducedFile().toString()), Stream.of(options))
                .toArray(String[]::new));
    }

    /** Returns the memory of a process that reduces next to nothing. */
    double idleMegabytes() {
        return reduce(saved(Family.RANDOM.system(24, 2)).toString(), "--order=2")
                .megabytes();
    }

    Run run(String... arguments) {
        var command = new ArrayList<>(List.of(LAUNCHER.toString()));
        command.addAll(List.of(arguments));
        command.add("--json");
        Path out = file("out.json");
        Path log = file("log.txt");
        try {
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectOutput(out.toFile())
                    .redirectError(log.toFile())
                    .start();
            double megabytes = peakUntilExit(process);
            double seconds = (System.nanoTime() - start) / 1e9;
            if (process.exitValue() != 0) {
                throw new BenchmarkException(String.join(" ", command) + " failed: "
                        + Files.readString(log).strip());
            }
            return new Run(new ObjectMapper().readTree(out.toFile()), seconds, megabytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BenchmarkException("Interrupted.");
        }
    }

    /** The launcher becomes the Java process, and the kernel keeps its high-water mark until it ends. */
    private static double peakUntilExit(Process process) throws InterruptedException {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        double peak = Double.NaN;
        while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
            peak = Machine.field(status, "VmHWM")
                    .map(text -> Double.parseDouble(text.replace("kB", "")) * 1024 / MEGABYTE)
                    .orElse(peak);
        }
        return peak;
    }

    /** Writes the system over the one that was saved before. */
    Path saved(Realization system) {
        ModelFiles.installed().write(StoredModel.of(system), file("model.mat"));
        return file("model.mat");
    }

    Path reducedFile() {
        return file("reduced.mat");
    }

    Path file(String name) {
        return scratch.resolve(name);
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.list(scratch)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(scratch);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

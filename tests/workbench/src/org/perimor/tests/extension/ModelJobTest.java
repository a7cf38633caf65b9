package org.perimor.tests.extension;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.junit.jupiter.api.Test;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.workbench.ModelJob;
import org.perimor.workbench.MonitorProgress;

class ModelJobTest {
    private final List<String> heard = new ArrayList<>();

    private ModelJob<String> start(Function<Progress, String> work) {
        return new ModelJob<>("Reducing", work)
                .onSuccess(heard::add)
                .onRefusal(refusal -> heard.add("refused: " + refusal.getMessage()))
                .start();
    }

    @Test
    void handsOverTheResult() throws InterruptedException {
        start(progress -> "small").join();
        assertEquals(List.of("small"), heard);
    }

    @Test
    void handsOverARefusal() throws InterruptedException {
        start(progress -> {
                    throw new RefusalException(Kind.MODEL, "A has NaN at step %d.", 7);
                })
                .join();
        assertEquals(List.of("refused: A has NaN at step 7."), heard);
    }

    @Test
    void wordsTheFaultOfAnExtensionAsARefusal() throws InterruptedException {
        start(progress -> {
                    throw new NoClassDefFoundError("com/example/Missing");
                })
                .join();
        assertTrue(heard.get(0).matches("refused: Reducing failed: .*com/example/Missing.*"), heard.toString());
    }

    @Test
    void dropsAResultThatComesAfterCancelling() throws Exception {
        var running = new CompletableFuture<Void>();
        ModelJob<String> job = start(progress -> {
            running.complete(null);
            while (!progress.isCancelled()) {
                Thread.onSpinWait();
            }
            return "late";
        });
        running.get(1, TimeUnit.MINUTES);
        job.cancel();
        job.join();
        assertEquals(IStatus.CANCEL, job.getResult().getSeverity());
        assertEquals(List.of(), heard);
    }

    @Test
    void everyTaskMovesTheBarAndNoneFillsIt() {
        var monitor = new NullProgressMonitor() {
            int total;
            int done;

            @Override
            public void beginTask(String name, int totalWork) {
                total = totalWork;
            }

            @Override
            public void worked(int work) {
                done += work;
            }
        };
        var progress = new MonitorProgress(monitor);
        for (String task : List.of("Reading", "Gramian factors", "Balancing", "Measuring", "Writing")) {
            int before = monitor.done;
            progress.report(task, Double.NaN);
            progress.report(task, 1);
            assertTrue(before < monitor.done && monitor.done < monitor.total, task);
        }
    }
}

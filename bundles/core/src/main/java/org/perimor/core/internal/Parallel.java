package org.perimor.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shares independent tasks between the caller and whichever threads are idle. Loops may nest: an inner one finds no
 * idle thread and runs in place.
 */
public final class Parallel {
    private static final Executor POOL = Executors.newCachedThreadPool(task -> {
        var thread = new Thread(task, "perimor-worker");
        thread.setDaemon(true);
        return thread;
    });
    private static final AtomicInteger BUSY = new AtomicInteger();
    private static volatile int threads =
            Integer.getInteger("perimor.threads", Runtime.getRuntime().availableProcessors());

    private Parallel() {}

    public static int threads() {
        return threads;
    }

    public static void setThreads(int count) {
        threads = count;
    }

    /** Returns how many threads a loop that starts now could use, the caller's included. */
    public static int available() {
        return Math.max(1, threads - BUSY.get());
    }

    /** Returns {@code task(0)} to {@code task(count - 1)}, in that order. */
    public static <T> List<T> map(int count, IntFunction<T> task) {
        var results = new AtomicReferenceArray<T>(count);
        forEach(count, index -> results.set(index, task.apply(index)));
        var list = new ArrayList<T>(count);
        for (int index = 0; index < count; index++) {
            list.add(results.get(index));
        }
        return List.copyOf(list);
    }

    /** Runs the task for each index below {@code count}. The first failure stops the rest, and is thrown here. */
    public static void forEach(int count, IntConsumer task) {
        var loop = new Loop(count, task);
        int workers = reserve(count - 1);
        var finished = new CountDownLatch(workers);
        for (int worker = 0; worker < workers; worker++) {
            POOL.execute(() -> {
                loop.run();
                BUSY.decrementAndGet();
                finished.countDown();
            });
        }
        loop.run();
        await(finished);
        loop.throwFailure();
    }

    private static int reserve(int wanted) {
        while (true) {
            int busy = BUSY.get();
            int granted = Math.max(0, Math.min(wanted, threads - 1 - busy));
            if (granted == 0 || BUSY.compareAndSet(busy, busy + granted)) {
                return granted;
            }
        }
    }

    /** Waits through interrupts, since the workers may still be writing to the caller's arrays. */
    private static void await(CountDownLatch finished) {
        boolean interrupted = false;
        while (finished.getCount() > 0) {
            try {
                finished.await();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static final class Loop {
        private final int count;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Loop(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        void run() {
            try {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    task.accept(index);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                next.set(count);
            }
        }

        void throwFailure() {
            Throwable thrown = failure.get();
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
        }
    }
}

package org.perimor.ui.parts;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Progress;
import org.perimor.ui.internal.Wording;
import org.perimor.workbench.ModelJob;

/**
 * Background work of which only the latest request matters. One job runs at a time, and one request waits. Every
 * method is called on the UI thread, and so is every callback; none is called once the owner has been disposed.
 */
public final class JobQueue {
    /** The reason that is given for work which the user has stopped. */
    public static final String CANCELLED = "Cancelled.";

    private static final long REPORT_INTERVAL_NANOS = 200_000_000;

    private final Widget owner;
    private final Display display;
    private final boolean cancels;
    private Consumer<String> listener = task -> {};
    private @Nullable Request<?> running;
    private @Nullable Request<?> waiting;

    private JobQueue(Widget owner, boolean cancels) {
        this.owner = owner;
        this.display = owner.getDisplay();
        this.cancels = cancels;
        owner.addListener(SWT.Dispose, event -> cancel());
    }

    /** Returns a queue for long work: a request cancels the one before it, and shows in the Progress view. */
    public static JobQueue cancelling(Widget owner) {
        return new JobQueue(owner, true);
    }

    /** Returns a queue for short work: a running request ends and is delivered, so that a drag is followed. */
    public static JobQueue coalescing(Widget owner) {
        return new JobQueue(owner, false);
    }

    /** Sets who hears, a few times a second, what the work is at. */
    public JobQueue reportingTo(Consumer<String> hearer) {
        listener = hearer;
        return this;
    }

    /** Asks for work. {@code failed} gets a sentence for the user, also if the user cancels the job. */
    public <T> void run(String name, Function<Progress, T> work, Consumer<T> done, Consumer<String> failed) {
        if (cancels) {
            cancel();
        }
        waiting = new Request<>(name, work, done, failed);
        startNext();
    }

    /** Drops all requests. None of their callbacks is called. */
    public void cancel() {
        waiting = null;
        if (running != null) {
            running.abandoned = true;
            running.job.cancel();
        }
    }

    /** Returns whether a result is still to come. */
    public boolean isBusy() {
        return waiting != null || (running != null && !running.abandoned);
    }

    private void startNext() {
        if (running == null && waiting != null) {
            running = waiting;
            waiting = null;
            running.job.schedule();
        }
    }

    private final class Request<T> {
        private final ModelJob<T> job;
        private volatile @Nullable Runnable outcome;
        private volatile long reported = System.nanoTime();
        private boolean abandoned;

        Request(String name, Function<Progress, T> work, Consumer<T> done, Consumer<String> failed) {
            job = new ModelJob<>(name, progress -> work.apply(overheard(progress)));
            job.onSuccess(result -> outcome = () -> done.accept(result));
            job.onRefusal(refusal -> outcome = () -> failed.accept(Wording.message(refusal.getMessage())));
            job.setSystem(!cancels);
            job.setPriority(cancels ? Job.LONG : Job.INTERACTIVE);
            job.addJobChangeListener(IJobChangeListener.onDone(event -> {
                String reason = event.getResult().matches(IStatus.CANCEL)
                        ? CANCELLED
                        : event.getResult().getMessage();
                UserJobs.later(display, () -> end(Objects.requireNonNullElse(outcome, () -> failed.accept(reason))));
            }));
        }

        private void end(Runnable callback) {
            running = null;
            startNext();
            deliver(callback);
        }

        private void deliver(Runnable callback) {
            if (!abandoned && !owner.isDisposed()) {
                callback.run();
            }
        }

        private Progress overheard(Progress progress) {
            return new Progress() {
                @Override
                public void report(String task, double fraction) {
                    progress.report(task, fraction);
                    if (System.nanoTime() - reported > REPORT_INTERVAL_NANOS) {
                        reported = System.nanoTime();
                        String text =
                                Double.isNaN(fraction) ? task + "…" : task + ": " + Math.round(100 * fraction) + "%";
                        UserJobs.later(display, () -> deliver(() -> listener.accept(text)));
                    }
                }

                @Override
                public boolean isCancelled() {
                    return progress.isCancelled();
                }
            };
        }
    }
}

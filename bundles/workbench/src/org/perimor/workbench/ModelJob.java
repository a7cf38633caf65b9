package org.perimor.workbench;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;

/** Runs a call of the library in the background, with progress and cancellation. Callbacks run on the job's thread. */
public final class ModelJob<T> extends Job {
    /** The family of all these jobs, to wait for them or cancel them. */
    public static final Object FAMILY = new Object();

    private final Function<Progress, T> work;
    private Consumer<T> success = result -> {};
    private Function<RefusalException, IStatus> refusal = e -> Status.error(e.getMessage());

    /** Creates a job that is not yet scheduled. */
    public ModelJob(String name, Function<Progress, T> work) {
        super(name);
        this.work = work;
    }

    /** Sets what takes the result. It is not called once the job is cancelled. */
    public ModelJob<T> onSuccess(Consumer<T> action) {
        success = action;
        return this;
    }

    /** Sets what takes a refusal, or a fault worded as one. By default the job ends in error, with that message. */
    public ModelJob<T> onRefusal(Consumer<RefusalException> action) {
        refusal = e -> {
            action.accept(e);
            return Status.OK_STATUS;
        };
        return this;
    }

    /** Schedules this job, and returns it. */
    public ModelJob<T> start() {
        schedule();
        return this;
    }

    @Override
    public boolean belongsTo(Object family) {
        return FAMILY.equals(family);
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        try {
            var progress = new MonitorProgress(monitor);
            T result = work.apply(progress);
            progress.checkCancelled();
            success.accept(result);
            return Status.OK_STATUS;
        } catch (CancellationException | OperationCanceledException e) {
            return Status.CANCEL_STATUS;
        } catch (RefusalException e) {
            return refusal.apply(e);
        } catch (OutOfMemoryError e) {
            return refusal.apply(new RefusalException(
                    Kind.LIMIT, "%s ran out of memory. Start the workbench with a larger -Xmx.", getName()));
        } catch (RuntimeException | LinkageError e) {
            Platform.getLog(ModelJob.class).error(getName() + " failed.", e);
            return refusal.apply(new RefusalException(
                    Kind.NUMERICAL, "%s failed: %s. The workspace's log has the details.", getName(), e));
        }
    }
}

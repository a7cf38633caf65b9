package org.perimor.workbench;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.SubMonitor;
import org.perimor.core.Progress;

/**
 * Shows the library's progress on an Eclipse monitor, and passes cancellation back.
 *
 * <p>How many tasks will come is not known, and a bar cannot go back. So each task gets a share of what is left of it.
 */
public final class MonitorProgress implements Progress {
    private static final int TICKS = 100;
    private static final int SHARES = 3;

    private final IProgressMonitor monitor;
    private final SubMonitor bar;
    private SubMonitor share;
    private String task = "";
    private int ticksDone;

    /** Takes over the monitor's whole bar. */
    public MonitorProgress(IProgressMonitor monitor) {
        this.monitor = monitor;
        this.bar = SubMonitor.convert(monitor, SHARES);
        this.share = bar.newChild(0);
    }

    @Override
    public synchronized void report(String task, double fraction) {
        if (!task.equals(this.task)) {
            this.task = task;
            ticksDone = 0;
            share = bar.setWorkRemaining(SHARES).newChild(1).setWorkRemaining(TICKS);
            bar.subTask(task);
        }
        int ticks = Double.isNaN(fraction) ? 0 : (int) (TICKS * Math.min(fraction, 1));
        if (ticks > ticksDone) {
            share.worked(ticks - ticksDone);
            ticksDone = ticks;
        }
    }

    @Override
    public boolean isCancelled() {
        return monitor.isCanceled();
    }
}

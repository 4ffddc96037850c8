package dev.dovetail.internal.cli;

import dev.dovetail.Model;
import dev.dovetail.Options;
import dev.dovetail.ProgressListener;
import dev.dovetail.Solve;
import dev.dovetail.Solver;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C and SIGTERM into a cancelled solve. Java runs shutdown hooks on both: this one cancels, waits for the
 * command to finish in the usual way, and ends the process with that exit code in place of the signal's.
 */
final class Signals extends Thread {
    private static final AtomicReference<@Nullable Signals> INSTALLED = new AtomicReference<>();

    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    private volatile @Nullable Solve solve;
    private volatile boolean signalled;

    private Signals() {
        super("dovetail-signal");
    }

    /** Starts a solve that a signal will cancel. */
    static Solve start(Terminal terminal, Model model, Options options, ProgressListener listener) {
        Signals hook = new Signals();
        if (terminal.ownsProcess() && INSTALLED.compareAndSet(null, hook)) {
            Runtime.getRuntime().addShutdownHook(hook);
        }
        Solve solve;
        try {
            solve = Solver.start(model, terminal.adjustment().apply(options), listener);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
        hook.solve = solve;
        if (hook.signalled) {
            solve.cancel();
        }
        return solve;
    }

    static void finished(int code) {
        Signals hook = INSTALLED.getAndSet(null);
        if (hook != null) {
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException shuttingDown) {
                hook.exitCode.complete(code);
            }
        }
    }

    @Override
    public void run() {
        signalled = true;
        Solve running = solve;
        if (running != null) {
            running.cancel();
        }
        Runtime.getRuntime().halt(exitCode.join());
    }
}

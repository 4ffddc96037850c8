package dev.dovetail.internal.cli;

import dev.dovetail.Fit;
import dev.dovetail.Fitting;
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
    private volatile @Nullable Fitting fitting;
    private volatile boolean signalled;

    private Signals() {
        super("dovetail-signal");
    }

    /** Starts a solve that a signal will cancel. */
    static Solve start(Terminal terminal, Model model, Options options, ProgressListener listener) {
        Signals hook = install(terminal);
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

    /** Prepares a fit that a signal will cancel. */
    static Fitting prepare(Terminal terminal, Fit fit, Options options, ProgressListener listener) {
        Signals hook = install(terminal);
        Fitting fitting;
        try {
            fitting = Solver.prepare(fit, terminal.adjustment().apply(options), listener);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
        hook.fitting = fitting;
        if (hook.signalled) {
            fitting.cancel();
        }
        return fitting;
    }

    private static Signals install(Terminal terminal) {
        Signals hook = new Signals();
        if (terminal.ownsProcess() && INSTALLED.compareAndSet(null, hook)) {
            Runtime.getRuntime().addShutdownHook(hook);
        }
        return hook;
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
        Fitting prepared = fitting;
        if (prepared != null) {
            prepared.cancel();
        }
        Runtime.getRuntime().halt(exitCode.join());
    }
}

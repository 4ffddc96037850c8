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
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C and SIGTERM into a cancelled solve. Java runs shutdown hooks on both: this one cancels, waits for the
 * command to finish in the usual way, and ends the process with that exit code in place of the signal's.
 */
final class Signals extends Thread {
    private static final AtomicReference<@Nullable Signals> INSTALLED = new AtomicReference<>();

    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    private volatile @Nullable Runnable cancel;
    private volatile boolean signalled;

    private Signals() {
        super("dovetail-signal");
    }

    /** Starts a solve that a signal will cancel. */
    static Solve start(Terminal terminal, Model model, Options options, ProgressListener listener) {
        return watch(
                terminal, () -> Solver.start(model, terminal.adjustment().apply(options), listener), Solve::cancel);
    }

    /** Prepares a fit that a signal will cancel. */
    static Fitting prepare(Terminal terminal, Fit fit, Options options, ProgressListener listener) {
        return watch(
                terminal, () -> Solver.prepare(fit, terminal.adjustment().apply(options), listener), Fitting::cancel);
    }

    private static <T> T watch(Terminal terminal, Supplier<T> begin, Consumer<T> cancel) {
        Signals hook = install(terminal);
        T work;
        try {
            work = begin.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
        hook.cancel = () -> cancel.accept(work);
        if (hook.signalled) {
            cancel.accept(work);
        }
        return work;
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
        Runnable known = cancel;
        if (known != null) {
            known.run();
        }
        Runtime.getRuntime().halt(exitCode.join());
    }
}

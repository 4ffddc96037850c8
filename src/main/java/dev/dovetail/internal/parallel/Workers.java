package dev.dovetail.internal.parallel;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A ForkJoinPool with one operation: a parallel loop, which may nest. Workers pull items from a shared cursor, and an
 * idle worker steals a share in any loop that is running. An item's exception ends the loop, and is thrown by it.
 */
public final class Workers {
    private static final int BLOCK = 64;
    private static final int SPINS = 2_000;
    private static final long NAP_NANOS = 50_000;

    /** One loop recruits at most twice so many. More would only starve the JVM's compiler. */
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    public final int threads;
    public final Stop stop;

    private final ForkJoinPool pool;
    private final boolean ownsPool;
    private final Queue<Thread> started = new ConcurrentLinkedQueue<>();
    private final Map<Thread, Tally> tallies;
    private final boolean inline;

    /** With one thread, loops run in place and are timed, which measures the parallelism on offer. */
    private long overlappedNanos;

    private long parallelNanos;
    private int nesting;

    /** @param shared a pool of the caller's, or null to start one that {@link #shutdown} ends */
    public Workers(int threads, @Nullable ForkJoinPool shared, Stop stop) {
        this.threads = threads;
        this.stop = stop;
        tallies = new ConcurrentHashMap<>();
        inline = false;
        ownsPool = shared == null;
        pool = shared != null ? shared : new ForkJoinPool(threads, new Factory(started), null, false);
    }

    private Workers(Workers whole) {
        threads = 1;
        stop = whole.stop;
        pool = whole.pool;
        ownsPool = false;
        tallies = whole.tallies;
        inline = true;
    }

    /** Just the calling thread, for work outside a solve. It starts no other, and needs no {@link #shutdown}. */
    public static Workers none() {
        return new Workers(1, ForkJoinPool.commonPool(), new Stop(Double.POSITIVE_INFINITY)).inline();
    }

    /** The same workers, for tasks that each stay on one thread and in its cache: every loop runs in place. */
    public Workers inline() {
        return new Workers(this);
    }

    private record Factory(Queue<Thread> started) implements ForkJoinPool.ForkJoinWorkerThreadFactory {
        @Override
        public ForkJoinWorkerThread newThread(ForkJoinPool pool) {
            ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
            thread.setName("dovetail-worker-" + started.size());
            started.add(thread);
            return thread;
        }
    }

    /** Starts a task in the pool. {@link #forEach} may be called from within it. */
    public void start(Runnable task) {
        pool.execute(task);
    }

    /** Lets the pool's threads end, if it is our own. */
    public void shutdown() {
        if (ownsPool) {
            pool.shutdown();
        }
    }

    /** Waits until the threads of our own pool have ended. */
    public void awaitThreads() throws InterruptedException {
        for (Thread thread : started) {
            if (!thread.equals(Thread.currentThread())) {
                thread.join();
            }
        }
    }

    /** The calling thread's counts. */
    public Tally tally() {
        Tally tally = tallies.get(Thread.currentThread());
        if (tally == null) {
            tally = new Tally();
            tallies.put(Thread.currentThread(), tally);
        }
        return tally;
    }

    public List<Tally> tallies() {
        return List.copyOf(tallies.values());
    }

    public long total(Count what) {
        long total = 0;
        for (Tally tally : tallies.values()) {
            total += tally.get(what);
        }
        return total;
    }

    /** With one thread: the time that endless cores would have saved. The span is the elapsed time less this. */
    public double overlappedSeconds() {
        return overlappedNanos / 1e9;
    }

    /** With one thread: the time spent in loops of two or more items. */
    public double parallelSeconds() {
        return parallelNanos / 1e9;
    }

    /** Runs {@code body} for each index below {@code count}, in any order and on any threads. */
    public void forEach(int count, IntConsumer body) {
        if (count == 1 || inline) {
            for (int i = 0; i < count; i++) {
                body.accept(i);
            }
        } else if (count > 1 && threads == 1) {
            timed(count, body);
        } else if (count > 1) {
            Loop loop = new Loop(count, body);
            new Puller(loop, Math.min(Math.min(threads, count), 2 * CORES) - 1).compute();
            Throwable failure = loop.failure;
            if (failure instanceof Error error) {
                throw error;
            } else if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }

    /** As {@link #forEach}, for items that each take only microseconds. */
    public void forBlocks(int count, IntConsumer body) {
        forRanges(count, (from, to) -> {
            for (int i = from; i < to; i++) {
                body.accept(i);
            }
        });
    }

    /** Some indices in a row, from the first up to the second. */
    public interface Range {
        void run(int from, int to);
    }

    /** The same, for a body that takes a block of them at a time. */
    public void forRanges(int count, Range body) {
        forEach((count + BLOCK - 1) / BLOCK, block -> body.run(block * BLOCK, Math.min((block + 1) * BLOCK, count)));
    }

    /** The work on one item, which has loops of its own. */
    public interface Chore<T> {
        /** {@code isAlone} says that those should run {@link #inline}. */
        void run(T item, boolean isAlone);
    }

    /**
     * Runs {@code body} on the first item, and on others until {@code pause} says so or a stop is due. Returns the
     * rest.
     *
     * <p>Each item stays on one thread while those that are left fill all the threads or all the cores. The last ones
     * are shared with the workers that have run out. A lone thread shares all: that costs it nothing, and lets it
     * measure what a larger machine could share out.
     */
    public <T> List<T> forSome(List<T> items, BooleanSupplier pause, Chore<T> body) {
        boolean[] done = new boolean[items.size()];
        forEach(done.length, k -> {
            if (!stop.isDue() && (k == 0 || !pause.getAsBoolean())) {
                body.run(items.get(k), threads > 1 && done.length - k >= Math.min(threads, CORES));
                done[k] = true;
            }
        });
        return IntStream.range(0, done.length)
                .filter(k -> !done[k])
                .mapToObj(items::get)
                .toList();
    }

    private void timed(int count, IntConsumer body) {
        long before = overlappedNanos;
        long start = System.nanoTime();
        long previous = start;
        long longest = 0;
        nesting++;
        for (int i = 0; i < count; i++) {
            overlappedNanos = 0;
            body.accept(i);
            long now = System.nanoTime();
            longest = Math.max(longest, now - previous - overlappedNanos);
            previous = now;
        }
        overlappedNanos = before + (previous - start) - longest;
        parallelNanos += --nesting == 0 ? previous - start : 0;
    }

    private static final class Loop {
        final AtomicInteger cursor = new AtomicInteger();
        final int count;
        final IntConsumer body;

        /** Any one failure will do, so a lost update is harmless. */
        volatile @Nullable Throwable failure;

        Loop(int count, IntConsumer body) {
            this.count = count;
            this.body = body;
        }
    }

    /** Recruits helpers as a binary tree, so that nobody is woken for a loop that is already done. */
    @SuppressWarnings("serial")
    private final class Puller extends RecursiveAction {
        private final Loop loop;
        private final int helpers;
        private final Thread forker = Thread.currentThread();

        Puller(Loop loop, int helpers) {
            this.loop = loop;
            this.helpers = helpers;
        }

        @Override
        protected void compute() {
            int item = loop.cursor.getAndIncrement();
            int wanted = Math.min(helpers, loop.count - item - 1);
            Puller first = null;
            Puller second = null;
            try {
                first = recruit((wanted + 1) / 2);
                second = recruit(wanted / 2);
                if (item < loop.count && !forker.equals(Thread.currentThread())) {
                    tally().add(Count.STEALS, 1);
                }
                for (; item < loop.count; item = loop.cursor.getAndIncrement()) {
                    loop.body.accept(item);
                }
            } catch (RuntimeException | Error e) {
                loop.failure = e;
                loop.cursor.set(loop.count);
                stop.request(Stop.Reason.FAILURE);
            }
            await(second);
            await(first);
        }

        @SuppressWarnings("FutureReturnValueIgnored")
        private @Nullable Puller recruit(int count) {
            if (count <= 0) {
                return null;
            }
            Puller helper = new Puller(loop, count - 1);
            helper.fork();
            return helper;
        }

        /** In our own pool a waiting worker takes any task. In a caller's, that task could be a whole other solve. */
        private void await(@Nullable Puller helper) {
            if (helper == null || helper.tryUnfork()) {
                return;
            }
            for (int idle = 0; ownsPool && !helper.isDone(); idle++) {
                ForkJoinTask<?> other = pollTask();
                if (other != null) {
                    other.quietlyInvoke();
                    idle = 0;
                } else if (idle < SPINS / threads) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(NAP_NANOS * (1 + threads / 8));
                }
            }
            helper.quietlyJoin();
        }
    }
}

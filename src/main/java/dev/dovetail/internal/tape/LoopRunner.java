package dev.dovetail.internal.tape;

import static dev.dovetail.internal.interval.Rounding.addDown;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.Rounding;
import java.util.Arrays;
import java.util.List;

/** Adds a loop to the outputs of a batch. A lane is a box and a row, so that few boxes or few rows still fill them. */
final class LoopRunner {
    private final Evaluator owner;
    private final Evaluator inner = new Evaluator();
    private Lanes[] inputs = new Lanes[0];
    private Lanes[] results = new Lanes[0];

    /** The boxes that are in the lanes, each from its start to the next one's. */
    private final int[] boxes = new int[Lanes.WIDTH];

    private final int[] starts = new int[Lanes.WIDTH + 1];
    private int runs;

    LoopRunner(Evaluator owner) {
        this.owner = owner;
    }

    void add(Tape.Loop loop, Lanes[] box, int count, Lanes[] outputs) {
        Tape tape = loop.tape();
        List<Lanes> columns = loop.rows().columns();
        int variables = tape.variables - columns.size();
        inputs = Lanes.atLeast(inputs, tape.variables, Lanes.WIDTH);
        results = Lanes.atLeast(results, tape.outputs.length, Lanes.WIDTH);
        for (int b = 0; b < count; b++) {
            for (int row = 0; row < loop.rows().count(); ) {
                int from = starts[runs];
                int n = Math.min(loop.rows().count() - row, Lanes.WIDTH - from);
                for (int j = 0; j < variables; j++) {
                    Arrays.fill(inputs[j].lo, from, from + n, box[j].lo[b]);
                    Arrays.fill(inputs[j].hi, from, from + n, box[j].hi[b]);
                }
                for (int c = 0; c < columns.size(); c++) {
                    inputs[variables + c].copy(columns.get(c), row, from, n);
                }
                boxes[runs] = b;
                starts[++runs] = from + n;
                row += n;
                if (from + n == Lanes.WIDTH) {
                    flush(tape, outputs);
                }
            }
        }
        flush(tape, outputs);
    }

    private void flush(Tape tape, Lanes[] outputs) {
        inner.evaluate(tape, inputs, starts[runs], results);
        for (int run = 0; run < runs; run++) {
            int b = boxes[run];
            for (int i = 0; i < tape.outputs.length; i++) {
                outputs[i].lo[b] = addDown(outputs[i].lo[b], below(results[i].lo, 1, run));
                outputs[i].hi[b] = 0 - addDown(-outputs[i].hi[b], below(results[i].hi, -1, run));
            }
            for (int lane = starts[run]; lane < starts[run + 1]; lane++) {
                if (inner.regularity[lane] != Regularity.SMOOTH) {
                    owner.inherit(b, inner, lane);
                }
            }
        }
        runs = 0;
    }

    /**
     * A lower bound on a run's sum, times a sign. Terms that are not negative never get a negative one.
     */
    private double below(double[] ends, double sign, int run) {
        double sum = 0;
        double size = 0;
        for (int lane = starts[run]; lane < starts[run + 1]; lane++) {
            sum += ends[lane];
            size += Math.abs(ends[lane]);
        }
        int count = starts[run + 1] - starts[run];
        double bound = Rounding.safelyBelow(sign * sum, size, count);
        if (size == 0 || (size == Rounding.INF && isAllPositive(ends, sign, run))) {
            return size == 0 ? 0 : 0.5 * Double.MAX_VALUE;
        }
        return bound < 0 && sign * sum == size && isAllPositive(ends, sign, run) ? 0 : bound;
    }

    private boolean isAllPositive(double[] ends, double sign, int run) {
        boolean all = true;
        for (int lane = starts[run]; all && lane < starts[run + 1]; lane++) {
            all = sign * ends[lane] >= 0;
        }
        return all;
    }
}

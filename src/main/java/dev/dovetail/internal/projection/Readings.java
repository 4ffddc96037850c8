package dev.dovetail.internal.projection;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Residuals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs the tapes of a fit on some rows of one box. A piece with few rows would leave most lanes empty, so it is run for
 * the next boxes of the batch too, and kept until their turn.
 */
final class Readings {
    /** What a piece gave for a run of boxes, each in as many lanes as it has rows. */
    private static final class Run {
        Lanes[] atMiddle = new Lanes[0];
        Lanes[] overBox = new Lanes[0];
        final byte[] regularity = new byte[Lanes.WIDTH];
        int first;
        int end;
    }

    /** The runs of so many pieces are kept. */
    private static final int MOST_KEPT = 16;

    /** A lane for each row. */
    Lanes[] atMiddle = new Lanes[0];

    Lanes[] overBox = new Lanes[0];
    final byte[] regularity = new byte[Lanes.WIDTH];

    private final Evaluator evaluator = new Evaluator();
    private final List<Run> runs = new ArrayList<>();
    private final Lanes[] divisor = {new Lanes(Lanes.WIDTH)};
    private Lanes[] inputs = new Lanes[0];
    private Lanes[] batch = new Lanes[0];
    private int batchSize;

    /** Turns to new boxes. Until its turn is over, a box may change only in its linear variables. */
    void start(Lanes[] boxes, int count) {
        batch = boxes;
        batchSize = count;
        for (Run run : runs) {
            run.end = 0;
        }
    }

    /**
     * Runs the piece with this number on some of its rows.
     *
     * @param box the number of the planes' box in the batch, which must never fall; or -1 if it is none of them
     */
    void read(Linearization planes, int number, Residuals.Piece piece, int box, int from, int count) {
        if (box >= 0
                && piece.divisor() == null
                && number < MOST_KEPT
                && 2 * piece.rows().count() <= Lanes.WIDTH) {
            ofBatch(planes.fit, number, piece, box);
        } else {
            of(planes, piece, from, count);
        }
    }

    private void ofBatch(Residuals fit, int number, Residuals.Piece piece, int box) {
        while (runs.size() <= number) {
            runs.add(new Run());
        }
        Run run = runs.get(number);
        int rows = piece.rows().count();
        makeRoom(fit, piece);
        if (box >= run.end) {
            run.first = box;
            run.end = Math.min(batchSize, box + Lanes.WIDTH / rows);
            fill(fit, piece, run);
        }
        int from = (box - run.first) * rows;
        for (int i = 0; i < piece.slopes().outputCount(); i++) {
            atMiddle[i].copy(run.atMiddle[i], from, 0, rows);
        }
        for (int i = 0; i < piece.curvatures().outputCount(); i++) {
            overBox[i].copy(run.overBox[i], from, 0, rows);
        }
        System.arraycopy(run.regularity, from, regularity, 0, rows);
    }

    private void fill(Residuals fit, Residuals.Piece piece, Run run) {
        int rows = piece.rows().count();
        int lanes = (run.end - run.first) * rows;
        run.atMiddle = Lanes.atLeast(run.atMiddle, piece.slopes().outputCount(), Lanes.WIDTH);
        run.overBox = Lanes.atLeast(run.overBox, piece.curvatures().outputCount(), Lanes.WIDTH);
        for (int box = run.first, at = 0; box < run.end; box++, at += rows) {
            loadColumns(fit, piece, 0, at, rows);
            for (int k : fit.nonlinear) {
                double middle = Enclosure.middle(batch[k].lo[box], batch[k].hi[box]);
                load(k, middle, middle, at, rows);
            }
        }
        evaluator.evaluate(piece.slopes(), inputs, lanes, run.atMiddle);
        for (int box = run.first, at = 0; box < run.end; box++, at += rows) {
            for (int k : fit.nonlinear) {
                load(k, batch[k].lo[box], batch[k].hi[box], at, rows);
            }
        }
        evaluator.evaluate(piece.curvatures(), inputs, lanes, run.overBox);
        System.arraycopy(evaluator.regularity, 0, run.regularity, 0, lanes);
    }

    private void of(Linearization box, Residuals.Piece piece, int from, int count) {
        Residuals fit = box.fit;
        makeRoom(fit, piece);
        loadColumns(fit, piece, from, 0, count);
        for (int k : fit.nonlinear) {
            load(k, box.middle[k], box.middle[k], 0, count);
        }
        evaluator.evaluate(piece.slopes(), inputs, count, atMiddle);
        for (int k : fit.nonlinear) {
            load(k, box.lo[k], box.hi[k], 0, count);
        }
        evaluator.evaluate(piece.curvatures(), inputs, count, overBox);
        System.arraycopy(evaluator.regularity, 0, regularity, 0, count);
        if (piece.divisor() != null) {
            for (int k = 0; k < fit.variables; k++) {
                load(k, box.lo[k], box.hi[k], 0, count);
            }
            evaluator.evaluate(piece.divisor(), inputs, count, divisor);
            divide(atMiddle, piece.slopes().outputCount(), count);
            divide(overBox, piece.curvatures().outputCount(), count);
        }
    }

    /**
     * Divides each row by the largest size that its divisor has on the box, which makes no residual larger than the
     * real one. A quotient that overflows or is NaN leaves its row out.
     */
    private void divide(Lanes[] outputs, int number, int count) {
        for (int output = 0; output < number; output++) {
            Lanes ends = outputs[output];
            for (int i = 0; i < count; i++) {
                double largest = Math.max(-divisor[0].lo[i], divisor[0].hi[i]);
                double lo = ends.lo[i] / largest;
                double hi = ends.hi[i] / largest;
                ends.lo[i] = lo - (Math.abs(lo) * (2 * Rounding.ULP) + Rounding.TINY);
                ends.hi[i] = hi + (Math.abs(hi) * (2 * Rounding.ULP) + Rounding.TINY);
            }
        }
    }

    private void makeRoom(Residuals fit, Residuals.Piece piece) {
        inputs = Lanes.atLeast(inputs, fit.variables + piece.rows().columns().size(), Lanes.WIDTH);
        atMiddle = Lanes.atLeast(atMiddle, piece.slopes().outputCount(), Lanes.WIDTH);
        overBox = Lanes.atLeast(overBox, piece.curvatures().outputCount(), Lanes.WIDTH);
    }

    private void loadColumns(Residuals fit, Residuals.Piece piece, int from, int at, int count) {
        List<Lanes> columns = piece.rows().columns();
        for (int c = 0; c < columns.size(); c++) {
            inputs[fit.variables + c].copy(columns.get(c), from, at, count);
        }
    }

    private void load(int k, double lo, double hi, int at, int count) {
        Arrays.fill(inputs[k].lo, at, at + count, lo);
        Arrays.fill(inputs[k].hi, at, at + count, hi);
    }
}

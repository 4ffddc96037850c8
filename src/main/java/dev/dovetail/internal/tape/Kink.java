package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * A step of a {@link Relaxation} that has a whole fan of planes on the side that counts, in one box. A <em>turn</em>
 * from -1 to 1 picks one of them. Every turn is sound:
 *
 * <ul>
 *   <li>{@code |a|} is at least the turn times a.
 *   <li>A maximum is at least any weighted mean of its operands, and a minimum at most.
 *   <li>A root has a value only where its operand is not negative. There, a line under it stays under it if its slope
 *       is lowered.
 * </ul>
 */
public final class Kink {
    private final Op op;
    private final Sandwich sandwich;
    private final int lane;
    private final double slope;

    private Kink(Op op, Sandwich sandwich, int lane) {
        this.op = op;
        this.sandwich = sandwich;
        this.lane = lane;
        slope = op == Op.MIN ? sandwich.first().hi[lane] : sandwich.first().lo[lane];
    }

    /**
     * Null unless the box reaches across a kink of the step, and the step's weight is such that the fan is the side
     * that counts.
     */
    static @Nullable Kink of(Instruction step, Sandwich sandwich, Lanes[] registers, double weight, int lane) {
        Lanes a = registers[step.a];
        boolean immediate = step.form == Instruction.Form.IMMEDIATE;
        boolean meets = switch (step.op) {
            case ABS -> a.lo[lane] < 0 && a.hi[lane] > 0;
            case MIN, MAX ->
                a.lo[lane] < (immediate ? step.hi : registers[step.b].hi[lane])
                        && a.hi[lane] > (immediate ? step.lo : registers[step.b].lo[lane]);
            default -> Sandwiches.isRoot(step) && a.lo[lane] < 0 && sandwich.first().lo[lane] > 0;
        };
        return meets && (step.op == Op.MIN ? weight < 0 : weight > 0) ? new Kink(step.op, sandwich, lane) : null;
    }

    /** The turn that it started with. */
    public double start() {
        return op == Op.ABS ? slope : op == Op.MIN || op == Op.MAX ? 2 * slope - 1 : 1;
    }

    /** Anything that is not a turn is taken for the nearest one. */
    public void turn(double wanted) {
        double turn = wanted < 1 ? Math.max(wanted, -1) : 1;
        double share = Rounding.share(0.5 + 0.5 * turn);
        if (op == Op.MAX) {
            sandwich.first().lo[lane] = share;
            sandwich.second().lo[lane] = 1 - share;
        } else if (op == Op.MIN) {
            sandwich.first().hi[lane] = share;
            sandwich.second().hi[lane] = 1 - share;
        } else {
            sandwich.first().lo[lane] = op == Op.ABS ? turn : turn * slope;
        }
    }
}

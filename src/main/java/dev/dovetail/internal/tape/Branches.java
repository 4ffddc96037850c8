package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.BatchOps;
import dev.dovetail.internal.interval.Choices;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Regularity on a tape with choices. On other tapes it is the worst of all the steps; here a step counts only where its
 * branch can be taken, so each register carries the regularity of all that is under it, and the variables that this
 * blocks.
 */
final class Branches implements BatchOps.Watcher {
    byte[][] level = new byte[0][];
    long[][] blockedDown = new long[0][];
    long[][] blockedUp = new long[0][];

    private final Enclosure condition = new Enclosure();
    private final Enclosure then = new Enclosure();
    private final Enclosure otherwise = new Enclosure();
    private final Enclosure chosen = new Enclosure();
    private @Nullable Instruction running;

    /** Gets ready for {@code n} lanes of a tape. */
    void start(Tape tape, int n) {
        if (level.length < tape.registers) {
            level = Arrays.copyOf(level, tape.registers);
            blockedDown = Arrays.copyOf(blockedDown, tape.registers);
            blockedUp = Arrays.copyOf(blockedUp, tape.registers);
        }
        for (int r = 0; r < tape.registers; r++) {
            if (level[r] == null || level[r].length < n) {
                level[r] = new byte[n];
                blockedDown[r] = new long[n];
                blockedUp[r] = new long[n];
            }
        }
        for (int r = 0; r < tape.variables; r++) {
            clear(r, n);
        }
    }

    private void clear(int register, int n) {
        Arrays.fill(level[register], 0, n, Regularity.SMOOTH);
        Arrays.fill(blockedDown[register], 0, n, 0);
        Arrays.fill(blockedUp[register], 0, n, 0);
    }

    /** Before a step of the function's value runs: its result starts with what its operands have. */
    void begin(Instruction step, int n) {
        running = step;
        clear(step.result, n);
        for (int lane = 0;
                step.form != Instruction.Form.CONSTANT && step.form != Instruction.Form.CHOICE && lane < n;
                lane++) {
            inherit(step.result, step.a, lane);
            inherit(step.result, step.b, lane);
        }
    }

    private void inherit(int result, int operand, int lane) {
        level[result][lane] = (byte) Math.max(level[result][lane], level[operand][lane]);
        blockedDown[result][lane] |= blockedDown[operand][lane];
        blockedUp[result][lane] |= blockedUp[operand][lane];
    }

    @Override
    public void irregular(int lane, byte found) {
        Instruction step = Objects.requireNonNull(running);
        level[step.result][lane] = (byte) Math.max(level[step.result][lane], found);
        if (found >= Regularity.EDGE) {
            blockedDown[step.result][lane] |= step.blocksDown;
            blockedUp[step.result][lane] |= step.blocksUp;
        }
    }

    /** Runs a choice that is part of the function's value. */
    void choose(Instruction step, Lanes[] registers, int n) {
        for (int lane = 0; lane < n; lane++) {
            load(step.a, registers, lane, condition);
            load(step.b, registers, lane, then);
            load(step.c, registers, lane, otherwise);
            Choices.chi(condition, then, otherwise, chosen);
            registers[step.result].set(lane, chosen.lo, chosen.hi);
            inherit(step.result, step.a, lane);
            if (condition.lo <= 0) {
                inherit(step.result, step.b, lane);
            }
            if (condition.hi > 0) {
                inherit(step.result, step.c, lane);
            }
            irregular(lane, Choices.atSwitch(condition.lo, condition.hi));
            level[step.result][lane] = chosen.regularity;
        }
    }

    private void load(int register, Lanes[] registers, int lane, Enclosure out) {
        out.set(registers[register].lo[lane], registers[register].hi[lane], level[register][lane]);
    }
}

package dev.dovetail.internal.rules;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.tape.Kernel;

/** One box's second-order data: the value and the gradient at a point of it, and the Hessian over all of it. */
final class Quadric {
    Lanes[] point = new Lanes[0];
    Lanes[] atPoint = new Lanes[0];
    Lanes[] hessian = new Lanes[0];
    int lane;

    double point(int j) {
        return point[j].lo[lane];
    }

    double gradientLo(int j) {
        return atPoint[j + 1].lo[lane];
    }

    double gradientHi(int j) {
        return atPoint[j + 1].hi[lane];
    }

    double hessianLo(int i, int j) {
        return hessian[Kernel.hessianOutput(i, j)].lo[lane];
    }

    double hessianHi(int i, int j) {
        return hessian[Kernel.hessianOutput(i, j)].hi[lane];
    }

    /** A rule that needs second derivatives, for a box on and around which the subfunction is smooth. */
    interface Test {
        /** Says whether it has narrowed the box by much. The point must stay in the box for the tests after it. */
        boolean apply(Batch batch, Quadric quadric);
    }
}

package dev.dovetail.internal.grid;

/** Where a ring has been opened. To each end, the other is one more message, which makes both want the same value. */
final class Seam {
    private final Meeting first;
    private final Meeting second;
    private final Message toFirst;
    private final Message toSecond;

    Seam(Meeting first, Meeting second, Store store) {
        this.first = first;
        this.second = second;
        toFirst = new Message(-1, 0, first, store.valleys(), store);
        toSecond = new Message(-1, 0, second, store.valleys(), store);
        first.children.add(toFirst);
        second.children.add(toSecond);
    }

    /** After a pass: moves half the difference of their slacks from one end to the other. */
    void balance() {
        toFirst.curve = toFirst.curve.plus(1, first.slack().halfwayTo(second.slack()));
        double[] points = toSecond.curve.points();
        toSecond.curve = Curve.zero(points).plus(-1, toFirst.curve.on(points));
        first.gather();
        second.gather();
    }

    Curve cost() {
        return toFirst.curve;
    }

    Curve slack() {
        return first.slack();
    }
}

package dev.dovetail.internal.search.choose;

import dev.dovetail.internal.boxes.Ticket;

/**
 * In a tree the gap is the sum of all subfunctions' errors, so few boxes can be discarded, but few need splitting: only
 * those whose own error could explain their slack.
 *
 * @param reach a box is due if its slack is at most this many times its error
 * @param band plus this
 * @param negligible unless its error is below this
 * @param typical the gap's share for one subfunction, which stands for the error of a box whose cell is too wide
 * @param takesAll whether every box is due that is not idle
 */
record ByError(double reach, double band, double negligible, double typical, boolean takesAll) implements Plan.Choice {
    @Override
    public Plan.Due of(int list, Standing standing) {
        double leastSlack = standing.leastSlack() + band;
        return (ticket, box) -> {
            double error = Ticket.coarse(ticket) >= 0 ? typical : Ticket.error(ticket);
            return !Ticket.isIdle(ticket)
                    && (takesAll || (Ticket.slack(ticket) - leastSlack <= reach * error && error >= negligible));
        };
    }
}

package dev.dovetail.internal.search.choose;

/**
 * The guesses that a method makes.
 *
 * @param byError whether a tree splits the boxes whose own error could explain their slack, and not a share of all
 * @param smear whether to cut the coordinate that costs the mean-value form most, and not the widest
 * @param scalesSides whether a side counts as wide for its variable's range, and not as it stands
 * @param knowsCentres whether the rules evaluate each box's centre, so that its error is known
 */
public record Heuristics(
        Selection selection, boolean byError, boolean smear, boolean scalesSides, boolean knowsCentres) {
    public Heuristics with(Selection other) {
        return new Heuristics(other, byError, smear, scalesSides, knowsCentres);
    }

    public Heuristics forConstraints(boolean inTree) {
        return selection == Selection.BALANCED ? with(inTree ? Selection.FENCED : Selection.SPARING) : this;
    }

    public Heuristics forWideJoints() {
        return selection == Selection.BALANCED ? with(Selection.WIDE) : this;
    }
}

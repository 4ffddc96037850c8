package dev.dovetail.internal.search.choose;

import java.util.List;

/** What the downward sweep has found, as far as a plan depends on it. */
public interface Outlook {
    /** False if the sweep was cut short. Nothing else here means anything then. */
    boolean isComplete();

    Standing standing(int list);

    /** A total at or above this needs no splitting for the present tolerance. */
    double enough();

    /** The gap's share for one subfunction; 0 if it is not known. */
    double typicalError();

    /** Where following the best boxes from the root has led. */
    double[] bestPath();

    /** One for each tied variable, with the cells that the sweep has found too wide. */
    List<Grain> grains();
}

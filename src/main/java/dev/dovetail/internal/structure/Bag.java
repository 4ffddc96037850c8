package dev.dovetail.internal.structure;

import java.util.List;

/**
 * Some of a block's variables, which will be those of one subfunction.
 *
 * @param parent the number of the bag that it hangs on; -1 for the first
 * @param joint the variables that it shares with that bag, rising
 */
record Bag(List<Integer> variables, int parent, List<Integer> joint) {}

package dev.dovetail.internal.search.bound;

import dev.dovetail.internal.search.state.WorkList;
import java.util.ArrayList;
import java.util.List;

/**
 * A path of lists, each going on into its largest subtree, and the branches that leave it. Branches run in parallel,
 * and any list is under only logarithmically many, so neither depth nor breadth costs stack.
 */
record Branch(List<Link> path, List<Branch> offshoots) {
    /**
     * A list with its place in the tree. {@code joints} are its own but for the first, and {@code children} meet it
     * there.
     */
    record Link(int number, WorkList list, int[] positions, List<Joint<?>> joints, List<Link> children) {}

    /** {@code weights} holds the size of each list's subtree. */
    static Branch from(Link top, int[] weights) {
        Branch branch = new Branch(new ArrayList<>(), new ArrayList<>());
        for (Link link = top; link != null; ) {
            branch.path.add(link);
            List<Link> children = link.children;
            link = null;
            for (Link child : children) {
                link = link == null || weights[child.number] > weights[link.number] ? child : link;
            }
            for (Link child : children) {
                if (link == null || child.number != link.number) {
                    branch.offshoots.add(from(child, weights));
                }
            }
        }
        return branch;
    }
}

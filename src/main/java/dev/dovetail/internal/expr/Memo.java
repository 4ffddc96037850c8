package dev.dovetail.internal.expr;

import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A term and a mark for each node, which are null and 0 at first. A long model has too many nodes to spend an object on
 * each. Their hash codes run in order, so the pages are full, and are met in turn.
 */
final class Memo {
    private static final int PAGE = 64;

    private final Int2ObjectHashMap<Page> pages = new Int2ObjectHashMap<>();

    /** It has a place for each of some hash codes in a row. */
    static final class Page {
        private final @Nullable Node[] nodes = new Node[PAGE];
        private final @Nullable Term[] terms = new Term[PAGE];
        private final int[] marks = new int[PAGE];

        /** For the nodes whose places here are taken. */
        private @Nullable Page twin;

        @Nullable
        Term term(Node node) {
            return terms[place(node)];
        }

        void setTerm(Node node, Term term) {
            terms[place(node)] = term;
        }

        int mark(Node node) {
            return marks[place(node)];
        }

        void setMark(Node node, int mark) {
            marks[place(node)] = mark;
        }
    }

    private static int place(Node node) {
        return node.hashCode() & (PAGE - 1);
    }

    /** The page to ask about a node. */
    Page of(Node node) {
        int place = place(node);
        int number = Math.floorDiv(node.hashCode(), PAGE);
        Page page = pages.get(number);
        if (page == null) {
            page = new Page();
            pages.put(number, page);
        }
        while (page.nodes[place] != null && !node.equals(page.nodes[place])) {
            page.twin = page.twin != null ? page.twin : new Page();
            page = page.twin;
        }
        page.nodes[place] = node;
        return page;
    }
}

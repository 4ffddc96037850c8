package dev.dovetail.internal.report;

import dev.dovetail.Structure;
import dev.dovetail.Variable;
import dev.dovetail.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Draws the subfunctions and their joints. Each tree is laid out from its centre, with the branches shared
 * between left and right, so that a chain is one straight line. A large one is first folded: a run of a chain, and a
 * bunch of leaves on one joint, each become a single node.
 */
final class TreePicture {
    private static final int COLUMN = 112;
    private static final int ROW = 40;
    private static final int MOST_TREES = 6;
    private static final int MOST_BRANCHES = 6;
    private static final int DEEPEST = 4;

    private static final class Item {
        final String label;
        final String title;
        final String style;
        List<Item> children = new ArrayList<>();

        /** The subfunctions here and further out. */
        int weight;

        double row;

        Item(String label, String title, String style) {
            this.label = label;
            this.title = title;
            this.style = style;
            weight = style.equals("part") ? 1 : 0;
        }
    }

    private final StringBuilder lines = new StringBuilder();
    private final StringBuilder nodes = new StringBuilder();
    private int rows;
    private int reach;

    private TreePicture() {}

    static String of(Structure structure) {
        List<Item> roots = roots(structure);
        roots.sort(Comparator.comparingInt(root -> -root.weight));
        TreePicture picture = new TreePicture();
        roots.stream().limit(MOST_TREES).forEach(picture::drawTree);
        int half = Math.max(picture.reach, DEEPEST) * COLUMN + COLUMN / 2;
        return "<svg class=tree role=img viewBox='" + -half + " 0 " + 2 * half + " " + picture.rows * ROW + "'>"
                + picture.lines
                + picture.nodes + "</svg>\n"
                + (roots.size() > MOST_TREES
                        ? Html.text(
                                "p",
                                "And " + Numbers.count(roots.size() - MOST_TREES)
                                        + " more independent parts, none larger.")
                        : "");
    }

    /** Subfunctions come after a neighbour, so one pass builds the trees, and one pass back weighs them. */
    private static List<Item> roots(Structure structure) {
        Map<Integer, Item> joints = new HashMap<>();
        List<Item> roots = new ArrayList<>();
        List<Item> all = new ArrayList<>();
        for (Structure.Part subfunction : structure.subfunctions()) {
            List<List<Variable>> own = subfunction.joints();
            List<Integer> numbers = subfunction.jointNumbers();
            if (!own.isEmpty() && !joints.containsKey(numbers.get(0))) {
                roots.add(joint(own.get(0), numbers.get(0), joints, all));
            }
            Item part = new Item(
                    Wording.names(subfunction.variables(), 2), Wording.names(subfunction.variables(), 30), "part");
            all.add(part);
            (own.isEmpty() ? roots : Objects.requireNonNull(joints.get(numbers.get(0))).children).add(part);
            for (int j = 1; j < own.size(); j++) {
                part.children.add(joint(own.get(j), numbers.get(j), joints, all));
            }
        }
        for (int i = all.size() - 1; i >= 0; i--) {
            all.get(i).weight +=
                    all.get(i).children.stream().mapToInt(child -> child.weight).sum();
        }
        return roots;
    }

    private static Item joint(List<Variable> variables, int number, Map<Integer, Item> joints, List<Item> all) {
        String names = variables.isEmpty() ? "partial sum" : Wording.names(variables, variables.size());
        Item joint = new Item(names, names, "common");
        joints.put(number, joint);
        all.add(joint);
        return joint;
    }

    private static Item folded(List<Item> items) {
        String count =
                Numbers.count(items.stream().mapToLong(item -> item.weight).sum());
        return new Item(count + " more", count + " more subfunctions", "folded");
    }

    private static void fold(Item item, int depth) {
        List<Item> children = item.children;
        children.sort(Comparator.comparingInt(child -> -child.weight));
        if (depth == DEEPEST - 1 && !children.isEmpty()) {
            item.children = List.of(folded(children));
        } else if (children.size() > MOST_BRANCHES) {
            item.children = new ArrayList<>(children.subList(0, MOST_BRANCHES - 1));
            item.children.add(folded(children.subList(MOST_BRANCHES - 1, children.size())));
        }
        item.children.stream().filter(child -> !child.children.isEmpty()).forEach(child -> fold(child, depth + 1));
    }

    private void drawTree(Item root) {
        fold(root, 0);
        int top = rows;
        int bottom = top + 1;
        for (int side = -1; side <= 1; side += 2) {
            rows = top;
            for (int c = (side + 1) / 2; c < root.children.size(); c += 2) {
                draw(root.children.get(c), side, 1);
            }
            bottom = Math.max(bottom, rows);
        }
        rows = bottom;
        root.row = (top + bottom - 1) / 2.0;
        for (int c = 0; c < root.children.size(); c++) {
            line(root, 0, root.children.get(c), c % 2 == 0 ? -1 : 1);
        }
        node(root, 0);
    }

    private void draw(Item item, int side, int depth) {
        reach = Math.max(reach, depth);
        item.children.forEach(child -> draw(child, side, depth + 1));
        item.row = item.children.isEmpty()
                ? rows++
                : item.children.stream()
                        .mapToDouble(child -> child.row)
                        .average()
                        .orElse(0);
        item.children.forEach(child -> line(item, side * depth, child, side * (depth + 1)));
        node(item, side * depth);
    }

    private void line(Item from, int fromColumn, Item to, int toColumn) {
        int edge = (toColumn - fromColumn) * 46;
        lines.append("<path class=link d='M" + (fromColumn * COLUMN + edge) + " " + Html.at((from.row + 0.5) * ROW)
                + "L" + (toColumn * COLUMN - edge) + " " + Html.at((to.row + 0.5) * ROW) + "'/>");
    }

    private void node(Item item, int column) {
        String label = item.label.length() > 15
                ? item.label.substring(0, item.label.offsetByCodePoints(0, 7)) + "…"
                : item.label;
        nodes.append("<g class=" + item.style + " transform='translate(" + column * COLUMN + " "
                + Html.at((item.row + 0.5) * ROW)
                + ")'>" + Html.text("title", item.title) + "<rect x=-48 y=-13 width=96 height=26 rx="
                + (item.style.equals("common") ? 13 : 3) + " /><text text-anchor=middle dy=4>" + Html.escape(label)
                + "</text></g>");
    }
}

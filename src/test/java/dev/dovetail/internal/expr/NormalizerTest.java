package dev.dovetail.internal.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NormalizerTest {
    /** The formulas share their parts, and one normalizer takes them all, as it does a model's constraints. */
    @Test
    void signsAndSharedPartsKeepTheirValues() {
        List<Op> ops = List.of(Op.ADD, Op.SUB, Op.SUB, Op.NEG, Op.MUL, Op.ABS, Op.MAX);
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            List<Node.Unknown> variables = List.of(near("x", 0.75), near("y", -1.25), near("z", 0.5));
            List<Node> nodes = new ArrayList<>(variables);
            while (nodes.size() < 16) {
                Op op = ops.get(random.nextInt(ops.size()));
                Node a = nodes.get(nodes.size() - 1 - random.nextInt(2));
                Node b = op.arity() == 1 ? a : nodes.get(random.nextInt(nodes.size()));
                nodes.add(random.nextBoolean() ? Node.apply(op, a, b) : Node.apply(op, b, a));
            }
            Normalizer normalizer = Normalizer.of(new Problem(variables, Node.ZERO, false), new Terms(() -> {}));
            Map<Node, Enclosure> values = Dag.enclose(Dag.inOrder(nodes));
            Collections.shuffle(nodes, random);
            for (Node node : nodes) {
                double expected = values.get(node).lo;
                assertEquals(expected, normalizer.convert(node).lo, 1e-6 * (1 + Math.abs(expected)));
            }
        }
    }

    private static Node.Unknown near(String name, double value) {
        return new Node.Unknown(name, Bounds.of(value, Math.nextUp(value)));
    }

    /** Threads that build models at the same time may give two nodes one code, and the codes may wrap round. */
    @Test
    void nodesWithTheSameHashCodeStayApart() throws ReflectiveOperationException {
        Field last = Node.class.getDeclaredField("lastHash");
        last.setAccessible(true);
        Node.Unknown x = new Node.Unknown("x", Bounds.of(4, 9));
        last.setInt(null, -8);
        Node root = Node.apply(Op.SQRT, x);
        last.setInt(null, -8);
        Node square = Node.apply(Op.SQR, x);
        assertEquals(root.hashCode(), square.hashCode());
        Problem problem = new Problem(List.of(x), Node.apply(Op.ADD, root, square), false);

        Term sum = Normalizer.normalize(problem, new Terms(() -> {}));
        assertEquals(18, sum.lo, 1e-9);
        assertEquals(84, sum.hi, 1e-9);
    }
}

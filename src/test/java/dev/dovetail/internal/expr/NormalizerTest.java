package dev.dovetail.internal.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dovetail.internal.interval.Op;
import java.lang.reflect.Field;
import java.util.List;
import org.junit.jupiter.api.Test;

class NormalizerTest {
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

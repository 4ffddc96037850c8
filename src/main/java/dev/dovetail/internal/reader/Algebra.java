package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.List;

/** Arithmetic on scalars, vectors and matrices of nodes, counted against the size limit. */
final class Algebra {
    private final Limits size = new Limits();

    /** @throws IllegalArgumentException if the model has grown too large, as do all methods here */
    void spend(long terms) {
        if (!size.spend(terms)) {
            throw new IllegalArgumentException(Limits.tooLarge());
        }
    }

    Node counted(Node node) {
        spend(1 + Limits.surcharge(node));
        return node;
    }

    /** Applies an operation cell by cell. A scalar operand goes with every cell of the other. */
    Matrix<Node> each(Op op, Matrix<Node> a, Matrix<Node> b) {
        Matrix<Node> shape = a.isScalar() ? b : a;
        List<Node> cells = new ArrayList<>(shape.cells().size());
        for (int i = 0; i < shape.cells().size(); i++) {
            cells.add(counted(Node.apply(
                    op, a.cells().get(a.isScalar() ? 0 : i), b.cells().get(b.isScalar() ? 0 : i))));
        }
        return new Matrix<>(shape.rows(), shape.columns(), cells);
    }

    Matrix<Node> add(Matrix<Node> a, Matrix<Node> b) {
        if (!a.hasShapeOf(b)) {
            throw new IllegalArgumentException("cannot add " + a.shape() + " and " + b.shape());
        }
        return each(Op.ADD, a, b);
    }

    /** As in Ibex, two column vectors multiply to their dot product. */
    Matrix<Node> multiply(Matrix<Node> a, Matrix<Node> b) {
        if (a.isScalar() || b.isScalar()) {
            return each(Op.MUL, a, b);
        }
        Matrix<Node> left = a.columns() == 1 && a.hasShapeOf(b) ? a.transposed() : a;
        if (left.columns() != b.rows()) {
            throw new IllegalArgumentException("cannot multiply " + a.shape() + " by " + b.shape());
        }
        List<Node> cells = new ArrayList<>();
        for (int row = 0; row < left.rows(); row++) {
            for (int column = 0; column < b.columns(); column++) {
                Node sum = counted(Node.apply(Op.MUL, left.at(row, 0), b.at(0, column)));
                for (int k = 1; k < b.rows(); k++) {
                    sum = counted(
                            Node.apply(Op.ADD, sum, counted(Node.apply(Op.MUL, left.at(row, k), b.at(k, column)))));
                }
                cells.add(sum);
            }
        }
        return new Matrix<>(left.rows(), b.columns(), cells);
    }
}

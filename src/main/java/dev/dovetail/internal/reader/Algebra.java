package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Conditions;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.List;

/**
 * Arithmetic on scalars, vectors and matrices of nodes, counted against the limits. Every method throws {@link
 * IllegalArgumentException} if the shapes do not fit, or the model has grown too large.
 */
final class Algebra {
    final Limits limits = new Limits();

    Node counted(Node node) {
        limits.keep(Limits.size(node));
        return node;
    }

    Node number(long value) {
        return counted(Node.number(Rational.of(value)));
    }

    Node apply(Op op, Node a) {
        return counted(Node.apply(op, a));
    }

    /** POW stands for either kind of power. */
    Node apply(Op op, Node a, Node b) {
        if (op.arity() == 2) {
            limits.work(Limits.arithmetic(a, b));
        }
        return counted(op == Op.POW ? Node.power(a, b) : Node.apply(op, a, b));
    }

    Node compare(String relation, Node a, Node b) {
        limits.keep(2);
        limits.work(Limits.arithmetic(a, b));
        return counted(Conditions.compare(relation, a, b));
    }

    /** Applies an operation cell by cell. A scalar operand goes with every cell of the other. */
    Matrix<Node> each(Op op, Matrix<Node> a, Matrix<Node> b) {
        if (a.isScalar() && b.isScalar()) {
            return Matrix.scalar(apply(op, a.cell(0), b.cell(0)));
        }
        Matrix<Node> shape = shapeOf(List.of(a, b), op == Op.ADD ? "add" : "combine");
        List<Node> cells = new ArrayList<>(shape.cells().size());
        for (int i = 0; i < shape.cells().size(); i++) {
            cells.add(apply(op, a.cell(i), b.cell(i)));
        }
        return shape.with(cells);
    }

    /** The operand whose shape a result has that is made cell by cell. */
    static Matrix<Node> shapeOf(List<Matrix<Node>> operands, String verb) {
        Matrix<Node> shape = operands.get(0);
        for (Matrix<Node> operand : operands) {
            if (shape.isScalar()) {
                shape = operand;
            } else if (!operand.isScalar() && !operand.hasShapeOf(shape)) {
                throw new IllegalArgumentException("cannot " + verb + " " + shape.shape() + " and " + operand.shape());
            }
        }
        return shape;
    }

    /** As in Ibex, a column on the left of a column or a matrix is laid on its side: x*y is the dot product. */
    Matrix<Node> multiply(Matrix<Node> a, Matrix<Node> b) {
        if (a.isScalar() || b.isScalar()) {
            return each(Op.MUL, a, b);
        }
        Matrix<Node> left = a.columns() == 1 && b.rows() > 1 ? a.transposed() : a;
        if (left.columns() != b.rows()) {
            throw new IllegalArgumentException("cannot multiply " + a.shape() + " by " + b.shape());
        }
        List<Node> cells = new ArrayList<>();
        for (int row = 0; row < left.rows(); row++) {
            for (int column = 0; column < b.columns(); column++) {
                Node sum = apply(Op.MUL, left.at(row, 0), b.at(0, column));
                for (int k = 1; k < b.rows(); k++) {
                    sum = apply(Op.ADD, sum, apply(Op.MUL, left.at(row, k), b.at(k, column)));
                }
                cells.add(sum);
            }
        }
        return new Matrix<>(left.rows(), b.columns(), cells);
    }

    /** Combines cells from the left. */
    Node reduce(Op op, List<Node> cells) {
        Node result = cells.get(0);
        for (Node cell : cells.subList(1, cells.size())) {
            result = apply(op, result, cell);
        }
        return result;
    }

    Node dot(Matrix<Node> a, Matrix<Node> b) {
        if (!a.isVector() || !b.isVector() || a.cells().size() != b.cells().size()) {
            throw new IllegalArgumentException(
                    "a dot product needs two vectors of one length, not " + a.shape() + " and " + b.shape());
        }
        return reduce(Op.ADD, each(Op.MUL, a, a.with(b.cells())).cells());
    }

    Matrix<Node> cross(Matrix<Node> a, Matrix<Node> b) {
        if (a.cells().size() != 3 || b.cells().size() != 3) {
            throw new IllegalArgumentException(
                    "a cross product needs two vectors of 3, not " + a.shape() + " and " + b.shape());
        }
        List<Node> cells = new ArrayList<>();
        for (int i = 1; i <= 3; i++) {
            Node ahead = apply(Op.MUL, a.cell(i % 3), b.cell((i + 1) % 3));
            cells.add(apply(Op.SUB, ahead, apply(Op.MUL, a.cell((i + 1) % 3), b.cell(i % 3))));
        }
        return a.with(cells);
    }

    Node trace(Matrix<Node> a) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException("a trace needs a square matrix, not " + a.shape());
        }
        List<Node> diagonal = new ArrayList<>();
        for (int i = 0; i < a.rows(); i++) {
            diagonal.add(a.at(i, i));
        }
        return reduce(Op.ADD, diagonal);
    }

    /** Counts the room for a new arrangement of old cells. */
    Matrix<Node> copied(Matrix<Node> value) {
        limits.keep(value.cells().size() - 1L);
        return value;
    }
}

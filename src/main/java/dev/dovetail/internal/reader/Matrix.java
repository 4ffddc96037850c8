package dev.dovetail.internal.reader;

import java.util.ArrayList;
import java.util.List;

/** The value of a Minibex expression: a scalar, a vector or a matrix, by rows. */
record Matrix<T>(int rows, int columns, List<T> cells) {
    static <T> Matrix<T> scalar(T cell) {
        return new Matrix<>(1, 1, List.of(cell));
    }

    boolean isScalar() {
        return cells.size() == 1;
    }

    boolean hasShapeOf(Matrix<?> other) {
        return rows == other.rows && columns == other.columns;
    }

    boolean isVector() {
        return rows == 1 || columns == 1;
    }

    /** A cell by its place in the list. A scalar stands for every place. */
    T cell(int index) {
        return cells.get(isScalar() ? 0 : index);
    }

    /** Other cells in this shape. */
    <U> Matrix<U> with(List<U> others) {
        return new Matrix<>(rows, columns, others);
    }

    T at(int row, int column) {
        return cells.get(row * columns + column);
    }

    /** The rows and columns in the given ranges, which count from 0 and include both ends. */
    Matrix<T> block(int firstRow, int lastRow, int firstColumn, int lastColumn) {
        if (firstRow == lastRow && firstColumn == lastColumn) {
            return scalar(at(firstRow, firstColumn));
        }
        List<T> taken = new ArrayList<>();
        for (int row = firstRow; row <= lastRow; row++) {
            taken.addAll(cells.subList(row * columns + firstColumn, row * columns + lastColumn + 1));
        }
        return new Matrix<>(lastRow - firstRow + 1, lastColumn - firstColumn + 1, taken);
    }

    Matrix<T> transposed() {
        List<T> taken = new ArrayList<>(cells.size());
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                taken.add(at(row, column));
            }
        }
        return new Matrix<>(columns, rows, taken);
    }

    /**
     * Joins matrices top to bottom, or side by side.
     *
     * @throws IllegalArgumentException if they do not fit
     */
    static <T> Matrix<T> join(List<Matrix<T>> parts, boolean sideBySide) {
        List<T> cells = new ArrayList<>();
        int width = sideBySide ? parts.get(0).rows : parts.get(0).columns;
        for (Matrix<T> part : parts) {
            Matrix<T> next = sideBySide ? part.transposed() : part;
            if (next.columns != width) {
                throw new IllegalArgumentException("cannot join " + parts.get(0).shape() + " and " + part.shape());
            }
            cells.addAll(next.cells);
        }
        Matrix<T> stacked = new Matrix<>(cells.size() / width, width, cells);
        return sideBySide ? stacked.transposed() : stacked;
    }

    /** The shape in words. */
    String shape() {
        if (isScalar()) {
            return "a scalar";
        }
        return columns == 1
                ? "a vector of " + rows
                : rows == 1 ? "a row vector of " + columns : "a " + rows + " by " + columns + " matrix";
    }
}

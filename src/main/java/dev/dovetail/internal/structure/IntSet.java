package dev.dovetail.internal.structure;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Numbers that are gathered first, and then read in order. A long model has several for each subfunction. */
final class IntSet {
    private int[] numbers = new int[2];
    private int size;
    private boolean isRising = true;

    void add(int number) {
        if (size > 0 && (number == numbers[size - 1] || number == numbers[0])) {
            return;
        }
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * size + 2);
        }
        isRising &= size == 0 || number > numbers[size - 1];
        numbers[size++] = number;
    }

    void removeIf(IntPredicate isOut) {
        int kept = 0;
        for (int number : rising()) {
            numbers[kept] = number;
            kept += isOut.test(number) ? 0 : 1;
        }
        size = kept;
    }

    /** Each number once. The caller must not change them. */
    int[] rising() {
        if (!isRising) {
            Arrays.sort(numbers, 0, size);
            int kept = 1;
            for (int i = 1; i < size; i++) {
                numbers[kept] = numbers[i];
                kept += numbers[i] > numbers[kept - 1] ? 1 : 0;
            }
            size = kept;
            isRising = true;
        }
        numbers = size == numbers.length ? numbers : Arrays.copyOf(numbers, size);
        return numbers;
    }
}

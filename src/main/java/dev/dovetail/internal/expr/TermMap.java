package dev.dovetail.internal.expr;

import java.util.Arrays;
import java.util.List;
import org.agrona.collections.Int2IntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A fraction for each of some terms: the weights of a sum, or the degrees of a product. Nearly all hold two or three
 * terms, and those cost only two short arrays.
 */
final class TermMap {
    /** Up to so many terms are found by looking through them. */
    private static final int FEW = 8;

    private Term[] terms = new Term[3];
    private Rational[] values = new Rational[3];
    private int size;
    private boolean isSorted = true;

    /** Each term's place by its id. It is made when first needed. */
    private @Nullable Int2IntHashMap places;

    int size() {
        return size;
    }

    Term term(int place) {
        return terms[place];
    }

    Rational value(int place) {
        return values[place];
    }

    /** A copy. */
    List<Term> terms() {
        return size == 1
                ? List.of(terms[0])
                : size == 2 ? List.of(terms[0], terms[1]) : List.of(Arrays.copyOf(terms, size));
    }

    /** A copy. */
    List<Rational> values() {
        return size == 1
                ? Weights.of(values[0])
                : size == 2 ? Weights.of(values[0], values[1]) : List.of(Arrays.copyOf(values, size));
    }

    void clear() {
        size = 0;
        isSorted = true;
        places = null;
    }

    void set(int place, Rational value) {
        values[place] = value;
    }

    /** A term's place, or -1. */
    int find(Term term) {
        if (isSorted && (size == 0 || term.id > terms[size - 1].id)) {
            return -1;
        }
        if (size > FEW) {
            return index().get(term.id);
        }
        int place = size - 1;
        while (place >= 0 && terms[place].id != term.id) {
            place--;
        }
        return place;
    }

    private Int2IntHashMap index() {
        if (places == null) {
            places = new Int2IntHashMap(-1);
        }
        for (int place = places.size(); place < size; place++) {
            places.put(terms[place].id, place);
        }
        return places;
    }

    /** Adds a term that it does not hold. */
    void append(Term term, Rational value) {
        if (size == terms.length) {
            terms = Arrays.copyOf(terms, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        isSorted &= size == 0 || term.id > terms[size - 1].id;
        terms[size] = term;
        values[size++] = value;
    }

    /** Adds to a term's value, which is 0 if it has none. */
    void add(Term term, Rational value) {
        int place = find(term);
        if (place < 0) {
            append(term, value);
        } else {
            values[place] = values[place].plus(value);
        }
    }

    /** Takes out a term that it holds, and returns its value. The last term moves to its place. */
    Rational remove(Term term) {
        int place = find(term);
        Rational value = values[place];
        Int2IntHashMap index = places == null ? null : index();
        terms[place] = terms[--size];
        values[place] = values[size];
        isSorted &= place == size;
        if (index != null) {
            index.put(terms[place].id, place);
            index.remove(term.id);
        }
        return value;
    }

    /** Gives the terms their places in the order of their ids. */
    void sort() {
        if (isSorted) {
            return;
        }
        if (size > FEW) {
            sortMany();
        }
        for (int place = 1; size <= FEW && place < size; place++) {
            insert(place);
        }
        isSorted = true;
        places = null;
    }

    /** Moves a term back among those before it, which are sorted. */
    private void insert(int from) {
        Term term = terms[from];
        Rational value = values[from];
        int place = from;
        for (; place > 0 && terms[place - 1].id > term.id; place--) {
            terms[place] = terms[place - 1];
            values[place] = values[place - 1];
        }
        terms[place] = term;
        values[place] = value;
    }

    private void sortMany() {
        long[] keys = new long[size];
        for (int place = 0; place < size; place++) {
            keys[place] = (long) terms[place].id << Integer.SIZE | place;
        }
        Arrays.sort(keys);
        Term[] oldTerms = terms.clone();
        Rational[] oldValues = values.clone();
        for (int place = 0; place < size; place++) {
            terms[place] = oldTerms[(int) keys[place]];
            values[place] = oldValues[(int) keys[place]];
        }
    }
}

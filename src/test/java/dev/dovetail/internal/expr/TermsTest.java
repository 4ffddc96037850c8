package dev.dovetail.internal.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.dovetail.internal.interval.Op;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TermsTest {
    private final Terms terms = new Terms(() -> {});
    private final List<Term> x = IntStream.range(0, 40)
            .mapToObj(i -> terms.leaf(Term.Kind.VARIABLE, i, -1, 1))
            .toList();

    @Test
    void anOperandsFirstUserAndItsLaterOnesAreEachMadeOnce() {
        Term first = terms.apply(Op.SIN, x.get(1), x.get(1));
        Term later = terms.apply(Op.MAX, x.get(1), x.get(0));
        Term turned = terms.apply(Op.MAX, x.get(0), x.get(1));
        assertNotSame(later, turned);
        assertSame(first, terms.apply(Op.SIN, x.get(1), x.get(1)));
        assertSame(later, terms.apply(Op.MAX, x.get(1), x.get(0)));
        assertSame(turned, terms.apply(Op.MAX, x.get(0), x.get(1)));
        assertNotSame(terms.scale(Rational.HALF, first), terms.scale(Rational.MINUS_ONE, first));
    }

    @Test
    void termsWithTheSameHashCodeStayApart() {
        Rational two = Rational.of(2);
        Rational tiny = Rational.ONE.over(Rational.of(1_000_004));
        assertEquals(two.hashCode(), tiny.hashCode());
        Term first = terms.number(two);
        Term second = terms.number(tiny);
        assertEquals(tiny, second.number);
        assertSame(first, terms.number(two));
        assertSame(second, terms.number(tiny));
    }

    @Test
    void aSumKeepsEachSignWithItsOperand() {
        List<Rational> some = List.of(Rational.ONE, Rational.MINUS_ONE, Rational.HALF);
        for (Rational a : some) {
            assertEquals(
                    List.of(a),
                    new Sum(terms)
                            .add(a, x.get(0))
                            .add(Rational.ONE, terms.number(a))
                            .toTerm()
                            .weights);
            for (Rational b : some) {
                assertEquals(
                        List.of(a, b),
                        new Sum(terms).add(b, x.get(1)).add(a, x.get(0)).toTerm().weights);
            }
        }
    }

    @Test
    void aTermMapAgreesWithASortedMap() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            TermMap map = new TermMap();
            Map<Term, Rational> expected = new TreeMap<>(Term.ById.ORDER);
            for (int step = random.nextInt(80); step > 0; step--) {
                Term term = x.get(random.nextInt(x.size()));
                Rational value = Rational.of(random.nextInt(9));
                if (expected.containsKey(term) && random.nextBoolean()) {
                    assertEquals(expected.remove(term), map.remove(term));
                } else {
                    map.add(term, value);
                    expected.merge(term, value, Rational::plus);
                }
                if (random.nextInt(10) == 0) {
                    map.sort();
                }
            }
            map.sort();
            assertEquals(
                    List.copyOf(expected.entrySet()),
                    IntStream.range(0, map.size())
                            .mapToObj(place -> Map.entry(map.term(place), map.value(place)))
                            .toList());
        }
    }
}

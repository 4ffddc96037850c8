package dev.dovetail.internal.search.state;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Terms;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The one owner of the bounds. */
class CertificateTest {
    private static Certificate between(double lower, double upper, boolean ofPart) {
        Certificate certificate = new Certificate(ofPart);
        certificate.raiseLower(lower);
        certificate.offer(upper, new double[] {0});
        return certificate;
    }

    private static Certificate plusOneTenth(Certificate... terms) {
        return Certificate.sum(
                new Terms(() -> {}).number(Rational.parse("0.1")), List.of(terms), () -> new double[] {0, 0});
    }

    @Test
    void boundsThatCrossInEitherOrderCannotBeRead() {
        assertThrows(CrossedBounds.class, () -> between(1, 2, false).raiseLower(Math.nextUp(2.0)));
        assertThrows(CrossedBounds.class, () -> between(1, 2, false).raiseLower(INF));
        assertThrows(CrossedBounds.class, between(1, 0.5, false)::lower);
        assertThrows(CrossedBounds.class, between(1, 0.5, false)::gap);
        assertEquals(0, between(2, 2, false).gap());
    }

    @Test
    void aSumRoundsOutwardAndDoesNotLetOneTreesGapHideAnothersFault() {
        Certificate sum = plusOneTenth(between(1, 1, false), between(2, 2, false));
        assertTrue(Rational.of(sum.lower()).compareTo(Rational.parse("3.1")) < 0
                && Rational.of(sum.upper()).compareTo(Rational.parse("3.1")) > 0);
        assertThrows(CrossedBounds.class, () -> sum.raiseLower(3.2));
        assertThrows(CrossedBounds.class, () -> plusOneTenth(between(-50, 50, false), between(1, 0.5, false)));
    }

    @Test
    void aPartOfTheDomainMayProveThatItHoldsNoMinimizer() {
        assertEquals(0, plusOneTenth(between(3, 2, true)).gap());
    }

    @Test
    void droppedBoxesCapWhatLiveBoxesProveButNotWhatTheFormulaDoes() {
        Certificate certificate = between(0, 9, false);
        certificate.drop(4);
        certificate.raiseLower(6);
        assertEquals(4, certificate.lower());
        certificate.raiseLowerByFormula(5);
        assertEquals(5, certificate.lower());
    }
}

package dev.dovetail.internal.reader;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.dovetail.testing.Cases;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each limit in the manual is true: a model at it is read, and one past it is refused. */
class LimitsTest {
    private static void assertLimit(IntFunction<String> model, int limit) {
        assertNotNull(Cases.problem(model.apply(limit)));
        assertThrows(InputException.class, () -> Cases.problem(model.apply(limit + 1)));
    }

    @Test
    @Tag("large")
    void aChainMayHaveAllTheVariables() {
        assertLimit(Cases::eggholder, 500_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "sin(", "1+2*-sin(", "ifelse(x<1,0,", "(x>0&x<1|x>-2*3^"})
    void nesting(String opening) {
        assertLimit(n -> "variables x; minimize 0+" + opening.repeat(n) + "x" + ")".repeat(n), 10_000);
    }

    @Test
    void numbers() {
        assertLimit(n -> "variables x; minimize x*1." + "3".repeat(n - 1) + "e-1000", 1000);
        assertLimit(n -> "variables x; minimize x*1e" + n, 1000);
        assertLimit(n -> "variables x; minimize x^(2^31 - 1 + " + n + ")", 0);
    }

    @Test
    void names() {
        assertLimit(n -> "variables " + "x".repeat(n) + "; minimize 1", 200);
    }
}

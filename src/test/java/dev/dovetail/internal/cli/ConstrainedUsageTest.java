package dev.dovetail.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.cli.CommandLineTest.Ran;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command line says to constraints and integers that it cannot take. */
class ConstrainedUsageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            solve @ --subject-to x>=1 --method classic  | the method classic cannot take constraints or integers
            solve @ --integer x --method asf            | the method asf cannot take constraints or integers
            solve @ --subject-to z=x                    | constraint:1:1: unknown name 'z'
            solve @ --subject-to x+1                    | not a constraint
            solve @ --subject-to=                       | expected a constraint
            solve @ --subject-to x<=1;end               | expected a constraint
            solve @ --subject-to x//2<=1                | write floor(a/b)
            solve @ --subject-to x=[0,1]                | an interval can only be
            solve @ --integer xx                        | unknown name 'xx'
            solve @ --integer 2x                        | only a variable can be an integer
            solve @ --integer=                          | integer needs a variable
            solve @ --eps-h -1                          | --eps-h -1: the tolerance of equations must be
            solve @ --rigor=1                           | --rigor takes no value
            solve --minimize x<=1 --var x               | a constraint goes in --subject-to
            solve --example l5p --subject-to x<=1       | a file has its own constraints block
            inspect --example l5p --integer x           | a file has its own constraints block
            fit --example cooling --subject-to tau<=1   | 'fit' cannot take --subject-to
            fit --example cooling --integer tau         | 'fit' cannot take --integer
            fit --example cooling --rigor               | 'fit' cannot take --rigor
            m -AMPL rigor=maybe                         | write rigor=1 or rigor=0
            """)
    void badUsageNamesItsCause(String line, String reason) {
        Ran ran = CommandLineTest.run(
                "", Map.of(), line.replace("@", "--minimize x^2 --var x=0:3").split(" "));
        assertEquals(2, ran.code(), ran.err());
        assertTrue(ran.out().isEmpty() && ran.err().contains(reason), ran.err());
    }
}

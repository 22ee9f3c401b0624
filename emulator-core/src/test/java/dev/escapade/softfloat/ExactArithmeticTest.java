package dev.escapade.softfloat;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.testing.Encodings;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import net.jqwik.api.statistics.StatisticsReport.StatisticsReportMode;

/** Holds results and every flag against the {@link Oracle}, in random formats and modes. */
@StatisticsReport(StatisticsReportMode.OFF)
class ExactArithmeticTest {
    private static final String SEED = "754";

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    @Property(seed = SEED, tries = 10_000)
    void operationsRoundTheExactResultOnce(@ForAll("seeds") long seed) {
        HardCases cases = new HardCases(seed);
        for (Operation operation : Operation.values()) {
            List<Bits> operands = cases.operands(operation);
            Oracle oracle = operation.check(cases.mode, operands.get(0), operands.get(1), operands.get(2));
            if (operation == Operation.ADD || operation == Operation.MULTIPLY || operation == Operation.MULTIPLY_ADD) {
                expectOften(operation + " tie", oracle.tie);
                expectOften(operation + " overflow", (oracle.flags & Flags.OVERFLOW) != 0);
                expectOften(operation + " underflow", (oracle.flags & Flags.UNDERFLOW) != 0);
            }
        }
    }

    @Property(seed = SEED, tries = 10_000)
    void formatsConvertToEachOther(@ForAll("seeds") long seed) {
        HardCases cases = new HardCases(seed);
        Layout from = cases.anyLayout();
        Bits a = cases.number(from, cases.power());
        agree(cases, oracle -> oracle.convert(from, a), unit -> unit.convert(from.format(), cases.layout.format(), a));
    }

    @Property(seed = SEED, tries = 10_000)
    void numbersConvertToIntegersOfAnyWidth(@ForAll("seeds") long seed) {
        HardCases cases = new HardCases(seed);
        int width = List.of(16, 32, 64, cases.random.nextInt(2, 65)).get(cases.random.nextInt(4));
        int power = cases.random.nextBoolean() ? width - cases.random.nextInt(4) : cases.power();
        Bits a = cases.number(cases.layout, power);
        agree(cases, oracle -> oracle.toInteger(a, width), unit -> unit.toInteger(cases.layout.format(), a, width));
    }

    @Property(seed = SEED, tries = 5_000)
    void integersConvertToNumbers(@ForAll("seeds") long seed) {
        HardCases cases = new HardCases(seed);
        BigInteger pattern = cases.pattern(cases.random.nextBoolean() ? 63 : 127);
        BigInteger integer = cases.random.nextBoolean() ? pattern : pattern.not();
        agree(
                cases,
                oracle -> oracle.round(Exact.of(integer, 0)),
                unit -> unit.fromInteger(cases.layout.format(), Encodings.bits(integer)));
    }

    @Property(seed = SEED, tries = 5_000)
    void scalingRoundsOnce(@ForAll("seeds") long seed) {
        HardCases cases = new HardCases(seed);
        int start = cases.power();
        Bits a = cases.number(cases.layout, start);
        int power = cases.power() * cases.random.nextInt(1, 4) - start;
        agree(cases, oracle -> oracle.scale(a, power), unit -> unit.scale(cases.layout.format(), a, power));
    }

    @Property(seed = SEED, tries = 5_000)
    void aPlugInsOwnResultIsRoundedLikeAnyOther(@ForAll("seeds") long seed) {
        HardCases cases = new HardCases(seed);
        BigInteger significand = cases.pattern(128);
        boolean negative = cases.random.nextBoolean();
        boolean sticky = significand.bitLength() > cases.layout.precision() && cases.random.nextBoolean();
        int exponent = cases.power() - significand.bitLength();
        Exact value =
                new Exact(negative, significand.shiftLeft(1).add(BigInteger.valueOf(sticky ? 1 : 0)), exponent - 1);
        agree(
                cases,
                oracle -> oracle.round(value),
                unit -> unit.round(cases.layout.format(), negative, exponent, Encodings.bits(significand), sticky));
    }

    private static <T> void agree(HardCases cases, Function<Oracle, T> expected, Function<SoftFloat, T> actual) {
        Oracle oracle = new Oracle(cases.mode);
        SoftFloat unit = cases.mode.unit();
        assertEquals(expected.apply(oracle), actual.apply(unit), cases.mode::toString);
        assertEquals(oracle.flags, unit.flags(), cases.mode::toString);
    }

    /** Fails the property if the generator stops reaching this kind of case. */
    private static void expectOften(String kind, boolean reached) {
        Statistics.label(kind)
                .collect(reached)
                .coverage(checker -> checker.check(true).count(count -> count >= 100));
    }
}

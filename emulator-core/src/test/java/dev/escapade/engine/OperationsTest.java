package dev.escapade.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.graph.Instruction;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;
import dev.escapade.ir.LongRegister;
import dev.escapade.ir.Real;
import dev.escapade.memory.Access;
import dev.escapade.memory.Memory;
import dev.escapade.memory.MemoryFault;
import dev.escapade.testing.Bench;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every operation of the IR gives Java's result: interpreted, compiled, and with either operand folded in. */
class OperationsTest {
    private static final long[] INTEGERS = {
        0, 1, -1, 3, 31, 32, 64, 0x7FFF_FFFF, 0x8000_0000L, -0x8000_0000L, Long.MIN_VALUE, 0x1234_5678_9ABC_DEF1L
    };
    private static final long[] DOUBLES = Arrays.stream(new double[] {0, -0.0, 0.1, -2.5, 3.5, 1e-310, 1e30, -3e9})
            .mapToLong(Double::doubleToLongBits)
            .toArray();

    private record Case(String name, BinaryOperator<I64> ir, LongBinaryOperator java, long[] operands) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Case> cases() {
        return List.of(
                word("add", I32::add, (a, b) -> a + b),
                word("subtract", I32::subtract, (a, b) -> a - b),
                word("multiply", I32::multiply, (a, b) -> a * b),
                word("logic", (a, b) -> a.and(b).xor(a.or(b).not()), (a, b) -> (a & b) ^ ~(a | b)),
                word("masked offset", (a, b) -> a.add(b).and(3), (a, b) -> (a + b) & 3),
                word("shiftLeft", I32::shiftLeft, (a, b) -> a << b),
                word("shiftRight", I32::shiftRight, (a, b) -> a >>> b),
                word("shiftRightSigned", I32::shiftRightSigned, (a, b) -> a >> b),
                word("rotateRight", I32::rotateRight, Integer::rotateRight),
                word("leadingZeros", (a, b) -> a.leadingZeros(), (a, b) -> Integer.numberOfLeadingZeros(a)),
                word("below", (a, b) -> a.below(b).toBit(), (a, b) -> Integer.compareUnsigned(a, b) < 0 ? 1 : 0),
                word("either", (a, b) -> a.lessThan(b).or(a.isZero()).select(a, b), (a, b) -> a < b || a == 0 ? a : b),
                word(
                        "both",
                        (a, b) -> a.isNegative().and(b.hasAny(1)).not().toBit(),
                        (a, b) -> a < 0 && b % 2 != 0 ? 0 : 1),
                wide("long multiply", (a, b) -> a.multiply(b).subtract(a), (a, b) -> a * b - a),
                wide("multiplyHigh", I64::multiplyHigh, Math::multiplyHigh),
                wide("divide", I64::divide, (a, b) -> b == 0 ? 0 : a / b),
                wide("remainder", I64::remainder, (a, b) -> b == 0 ? a : a % b),
                wide("long logic", (a, b) -> a.and(b).add(a.or(b)).xor(b), (a, b) -> ((a & b) + (a | b)) ^ b),
                wide(
                        "long shifts",
                        (a, b) -> a.shiftLeft(b.low()).shiftRight(b.high()),
                        (a, b) -> a << b >>> (b >> 32)),
                wide("long signed shift", (a, b) -> a.shiftRightSigned(b.low()), (a, b) -> a >> b),
                wide("long zeros", (a, b) -> a.leadingZeros().signed(), (a, b) -> Long.numberOfLeadingZeros(a)),
                wide("join", (a, b) -> a.low().join(b.high()), (a, b) -> a << 32 | b >>> 32),
                wide("long order", (a, b) -> a.lessThan(b).select(a, b), Math::min),
                wide("to double", (a, b) -> a.toDouble().bits(), (a, b) -> Double.doubleToLongBits((double) a)),
                real("sum", (a, b) -> a.add(b).subtract(a.negate()), (a, b) -> (a + b) - -a),
                real("product", (a, b) -> a.multiply(b).divide(a.constant(3)), (a, b) -> a * b / 3),
                real("fused", (a, b) -> a.multiplyAdd(b, a), (a, b) -> Math.fma(a, b, a)),
                real("root", (a, b) -> a.abs().squareRoot(), (a, b) -> Math.sqrt(Math.abs(a))),
                real(
                        "whole",
                        (a, b) -> a.round().add(b.floor()).add(a.ceiling()),
                        (a, b) -> Math.rint(a) + Math.floor(b) + Math.ceil(a)),
                real(
                        "single",
                        (a, b) -> a.toSingle().multiply(b.toSingle()).toDouble(),
                        (a, b) -> (float) a * (float) b),
                real(
                        "casts",
                        (a, b) -> a.toInt().toDouble().add(b.toLong().toDouble()),
                        (a, b) -> (double) (int) a + (double) (long) b),
                real("unordered", (a, b) -> a.divide(a).atMost(b).not().select(a, b), (a, b) -> !(a / a <= b) ? a : b));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesJavasResult(Case operation) {
        Core core = Core.of(new Memory(ByteOrder.LITTLE_ENDIAN, 0));
        LongRegister a = core.state().declareLong("a");
        LongRegister b = core.state().declareLong("b");
        LongRegister result = core.state().declareLong("result");
        LongRegister leftFolded = core.state().declareLong("leftFolded");
        LongRegister rightFolded = core.state().declareLong("rightFolded");
        // The instruction at address n has operand n as a constant, and jumps to one that traps.
        Decoder decoder = address -> new Instruction() {
            @Override
            public int length() {
                return 1;
            }

            @Override
            public void translate(Code code) {
                if (address < 0) {
                    code.trap(new MemoryFault(address, Access.EXECUTE));
                    return;
                }
                I64 constant = code.constant(operation.operands[address]);
                code.set(result, operation.ir.apply(code.get(a), code.get(b)));
                code.set(leftFolded, operation.ir.apply(constant, code.get(b)));
                code.set(rightFolded, operation.ir.apply(code.get(b), constant));
                code.jump(code.constant(-1));
            }
        };
        for (int threshold : new int[] {0, 2}) {
            Bench bench = new Bench(core, decoder, EngineOptions.JIT.compilingAfter(threshold));
            for (int index = 0; index < operation.operands.length; index++) {
                long left = operation.operands[index];
                for (int round = 0; round < 2 * operation.operands.length; round++) {
                    long right = operation.operands[round % operation.operands.length];
                    core.state().programCounter().set(index);
                    a.write(left);
                    b.write(right);
                    bench.run(1_000_000).orElseThrow();
                    String operands = Long.toHexString(left) + ", " + Long.toHexString(right);
                    assertEquals(operation.java.applyAsLong(left, right), result.read(), operands);
                    assertEquals(operation.java.applyAsLong(left, right), leftFolded.read(), operands);
                    assertEquals(operation.java.applyAsLong(right, left), rightFolded.read(), operands);
                }
            }
            assertEquals(threshold > 0, bench.statistics().compiledInstructions() > 0);
        }
    }

    private static Case word(String name, BinaryOperator<I32> ir, IntBinaryOperator java) {
        return wide(name, (a, b) -> ir.apply(a.low(), b.low()).signed(), (a, b) -> java.applyAsInt((int) a, (int) b));
    }

    private static Case wide(String name, BinaryOperator<I64> ir, LongBinaryOperator java) {
        return new Case(name, ir, java, INTEGERS);
    }

    private static Case real(String name, BinaryOperator<Real> ir, DoubleBinaryOperator java) {
        return new Case(
                name,
                (a, b) -> ir.apply(a.asDouble(), b.asDouble()).bits(),
                (a, b) -> Double.doubleToLongBits(
                        java.applyAsDouble(Double.longBitsToDouble(a), Double.longBitsToDouble(b))),
                DOUBLES);
    }
}

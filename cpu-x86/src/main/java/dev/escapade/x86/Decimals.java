package dev.escapade.x86;

import static dev.escapade.x86.Eflags.AF;
import static dev.escapade.x86.Eflags.CF;
import static dev.escapade.x86.GeneralRegister.AH;
import static dev.escapade.x86.GeneralRegister.AL;
import static dev.escapade.x86.GeneralRegister.AX;

import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;
import dev.escapade.ir.Width;
import dev.escapade.x86.Row.Opcode;
import dev.escapade.x86.X86Trap.Cause;
import org.jspecify.annotations.Nullable;

/** The adjustments for decimal arithmetic. */
final class Decimals {
    private Decimals() {}

    static @Nullable Row row(Opcode opcode) {
        return switch (opcode.value()) {
            case 0x27 -> Row.of("daa", "", i -> adjustPacked(i, 1));
            case 0x2F -> Row.of("das", "", i -> adjustPacked(i, -1));
            case 0x37 -> Row.of("aaa", "", i -> adjustUnpacked(i, 1));
            case 0x3F -> Row.of("aas", "", i -> adjustUnpacked(i, -1));
            case 0xD4 -> Row.of("aam", "Ib", Decimals::split);
            case 0xD5 -> Row.of("aad", "Ib", Decimals::combine);
            default -> null;
        };
    }

    private static void adjustPacked(Operands i, int sign) {
        I32 value = i.get(AL);
        Bool low = lowDigitOverflows(i);
        // The 8086 lets the high digit's limit depend on AF, and takes no borrow from the low digit's correction.
        boolean early = !i.model().has32Bits();
        I32 limit = early ? i.flags.get(AF).isZero().select(0x99, 0x9F) : i.code.constant(0x99);
        Bool high = i.flags.carry().or(limit.lessThan(value));
        I32 partial = value.add(low.select(sign * 0x06, 0));
        I32 result = partial.add(high.select(sign * 0x60, 0));
        i.set(AL, result);
        i.flags.describe(Width.BYTE, result);
        i.flags.assign(AF, low);
        i.flags.assign(CF, early ? high : high.or(partial.isNegative()));
    }

    /** Since the 286, the correction of AL carries into AH. */
    private static void adjustUnpacked(Operands i, int sign) {
        Bool adjusts = lowDigitOverflows(i);
        GeneralRegister corrected = i.model().has32Bits() ? AX : AL;
        i.set(corrected, i.get(corrected).add(adjusts.select(sign * 6, 0)));
        i.set(AH, i.get(AH).add(adjusts.select(sign, 0)));
        i.set(AL, i.get(AL).and(0xF));
        i.flags.assign(AF | CF, adjusts);
    }

    private static Bool lowDigitOverflows(Operands i) {
        return i.get(AL).and(0xF).lessThan(10).not().or(i.flags.get(AF).hasAny(AF));
    }

    private static void split(Operands i) {
        I64 base = i.read(0).signed();
        if (i.constant(0) == 0 && i.model() == X86Model.I8086) {
            // Its microcode has set the flags for a result of zero by the time that it traps.
            i.code.run(() -> i.cpu.registers.status.set(Eflags.ZF | Eflags.PF));
        }
        i.trapIf(i.read(0).isZero(), Cause.DIVIDE_ERROR);
        I64 value = i.get(AL).signed();
        i.set(AH, value.divide(base).low());
        i.set(AL, value.remainder(base).low());
        i.flags.describe(Width.BYTE, i.get(AL));
    }

    private static void combine(Operands i) {
        I32 units = i.get(AL);
        I32 tens = i.get(AH).multiply(i.read(0));
        i.flags.describe(FlagRecord.ADD, Width.BYTE, units, tens);
        i.set(AX, units.add(tens).and(Width.BYTE.mask()));
    }
}

package dev.escapade.mips;

import static dev.escapade.mips.Arithmetic.signedProduct;
import static dev.escapade.mips.Arithmetic.unsignedProduct;

import dev.escapade.coprocessor.InstructionTable;
import dev.escapade.ir.Width;

/** The computational instructions that MIPS32 release 2 adds to MIPS I. */
final class Release2Arithmetic {
    private Release2Arithmetic() {}

    static void define(InstructionTable<Behaviour> table) {
        table.define("000000 sssss ttttt ddddd ----- 001010", "movz d,s,t", i -> i.moveIf(i.t().isZero()));
        table.define(
                "000000 sssss ttttt ddddd ----- 001011",
                "movn d,s,t",
                i -> i.moveIf(i.t().isZero().not()));
        table.define(
                "000000 ----1 ttttt ddddd aaaaa 000010",
                "ror d,t,a",
                i -> i.d(i.t().rotateRight(i.code.constant(i.sa()))));
        table.define("000000 sssss ttttt ddddd ----1 000110", "rorv d,t,s", i -> i.d(i.t().rotateRight(i.s())));

        table.define(
                "011100 sssss ttttt ----- ----- 000000",
                "madd s,t",
                i -> i.hiLo(i.hiLo().add(signedProduct(i))));
        table.define(
                "011100 sssss ttttt ----- ----- 000001",
                "maddu s,t",
                i -> i.hiLo(i.hiLo().add(unsignedProduct(i))));
        table.define("011100 sssss ttttt ddddd ----- 000010", "mul d,s,t", i -> i.d(i.s().multiply(i.t())));
        table.define(
                "011100 sssss ttttt ----- ----- 000100",
                "msub s,t",
                i -> i.hiLo(i.hiLo().subtract(signedProduct(i))));
        table.define(
                "011100 sssss ttttt ----- ----- 000101",
                "msubu s,t",
                i -> i.hiLo(i.hiLo().subtract(unsignedProduct(i))));
        table.define("011100 sssss ----- ddddd ----- 100000", "clz d,s", i -> i.d(i.s().leadingZeros()));
        table.define(
                "011100 sssss ----- ddddd ----- 100001",
                "clo d,s",
                i -> i.d(i.s().not().leadingZeros()));

        table.define("011111 sssss ttttt mmmmm aaaaa 000000", "ext t,s,a,m", i -> i.t(i.s().field(i.sa(), i.rd() + 1)));
        table.define("011111 sssss ttttt nnnnn aaaaa 000100", "ins t,s,a,n", Release2Arithmetic::insert);
        table.define("011111 ----- ttttt ddddd 00010 100000", "wsbh d,t", Release2Arithmetic::swapBytesInHalves);
        table.define("011111 ----- ttttt ddddd 10000 100000", "seb d,t", i -> i.d(i.t().signExtend(Width.BYTE)));
        table.define("011111 ----- ttttt ddddd 11000 100000", "seh d,t", i -> i.d(i.t().signExtend(Width.HALF)));
    }

    private static void insert(Operands i) {
        int mask = (-1 >>> (31 - i.rd())) & (-1 << i.sa());
        i.t(i.t().merge(mask, i.s().shiftLeft(i.sa())));
    }

    private static void swapBytesInHalves(Operands i) {
        i.d(i.t().shiftLeft(8).merge(0x00FF_00FF, i.t().shiftRight(8)));
    }
}

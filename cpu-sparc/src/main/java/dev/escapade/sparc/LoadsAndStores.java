package dev.escapade.sparc;

import dev.escapade.coprocessor.InstructionTable;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.Width;

/** The integer loads, stores and atomic instructions. */
final class LoadsAndStores {
    private static final int ALTERNATE = 0b010000;
    private static final int USER_DATA = 0xA;

    /** Memory, or what another address space identifier selects. */
    interface Space {
        I32 load(Width width, I32 address);

        void store(Width width, I32 address, I32 value);
    }

    private record MainMemory(Code code) implements Space {
        @Override
        public I32 load(Width width, I32 address) {
            return code.load(width, address);
        }

        @Override
        public void store(Width width, I32 address, I32 value) {
            code.store(width, address, value);
        }
    }

    private LoadsAndStores() {}

    static void define(InstructionTable<Behaviour> table) {
        defineWithAlternate(table, "0000", "ld", "[a]@,d", i -> i.d(load(i, Width.WORD)));
        defineWithAlternate(table, "0001", "ldub", "[a]@,d", i -> i.d(load(i, Width.BYTE)));
        defineWithAlternate(table, "0010", "lduh", "[a]@,d", i -> i.d(load(i, Width.HALF)));
        defineWithAlternate(
                table, "1001", "ldsb", "[a]@,d", i -> i.d(load(i, Width.BYTE).signExtend(Width.BYTE)));
        defineWithAlternate(
                table, "1010", "ldsh", "[a]@,d", i -> i.d(load(i, Width.HALF).signExtend(Width.HALF)));
        defineWithAlternate(table, "0011", "ldd", "[a]@,d", LoadsAndStores::loadDoubleword);
        defineWithAlternate(table, "0100", "st", "d,[a]@", i -> store(i, Width.WORD));
        defineWithAlternate(table, "0101", "stb", "d,[a]@", i -> store(i, Width.BYTE));
        defineWithAlternate(table, "0110", "sth", "d,[a]@", i -> store(i, Width.HALF));
        defineWithAlternate(table, "0111", "std", "d,[a]@", LoadsAndStores::storeDoubleword);
        defineWithAlternate(table, "1101", "ldstub", "[a]@,d", i -> exchange(i, Width.BYTE, i.code.constant(0xFF)));
        defineWithAlternate(table, "1111", "swap", "[a]@,d", i -> exchange(i, Width.WORD, i.d()));
        table.define("11 ddddd 111100 sssss 0xxxxxxxxooooo", "casa [s] x,o,d", LoadsAndStores::compareAndSwap);

        // The engine notices by itself when code is overwritten.
        table.define("10 ----- 111011 sssss oooooooooooooo", "flush a", i -> {});
    }

    /** Defines an instruction by the low four bits of op3, and its twin with an ASI in place of the {@code @}. */
    private static void defineWithAlternate(
            InstructionTable<Behaviour> table, String op3, String mnemonic, String operands, Behaviour behaviour) {
        table.define(
                "11 ddddd 00" + op3 + " sssss aaaaaaaaaaaaaa", mnemonic + " " + operands.replace("@", ""), behaviour);
        table.define(
                "11 ddddd 01" + op3 + " sssss axxxxxxxxaaaaa",
                mnemonic + "a " + operands.replace("@", " x"),
                behaviour);
    }

    private static Space space(Operands i) {
        if ((i.format.op3() & ALTERNATE) == 0) {
            return new MainMemory(i.code);
        }
        i.privileged();
        i.illegalIf(i.format.isImmediate());
        return alternateSpace(i);
    }

    private static Space alternateSpace(Operands i) {
        int asi = i.format.asi();
        return CacheController.reachesMemory(asi)
                ? new MainMemory(i.code)
                : i.cpu.caches().space(i.code, asi);
    }

    private static I32 load(Operands i, Width width) {
        return space(i).load(width, i.address(width.bytes()));
    }

    private static void store(Operands i, Width width) {
        space(i).store(width, i.address(width.bytes()), i.d());
    }

    private static void loadDoubleword(Operands i) {
        Space space = space(i);
        I32 address = doublewordAddress(i);
        I32 high = space.load(Width.WORD, address);
        i.setRegister(i.format.rd() | 1, space.load(Width.WORD, address.add(4)));
        i.d(high);
    }

    private static void storeDoubleword(Operands i) {
        Space space = space(i);
        I32 address = doublewordAddress(i);
        space.store(Width.WORD, address, i.d());
        space.store(Width.WORD, address.add(4), i.register(i.format.rd() | 1));
    }

    private static I32 doublewordAddress(Operands i) {
        i.illegalIf(i.format.rd() % 2 != 0);
        return i.address(Long.BYTES);
    }

    private static void exchange(Operands i, Width width, I32 value) {
        Space space = space(i);
        I32 address = i.address(width.bytes());
        I32 old = space.load(width, address);
        space.store(width, address, value);
        i.d(old);
    }

    /** The LEON3 takes this from V9, and lets user programs have it for their own data space. */
    private static void compareAndSwap(Operands i) {
        if (i.format.asi() != USER_DATA) {
            i.privileged();
        }
        Space space = alternateSpace(i);
        I32 address = i.aligned(i.s(), Integer.BYTES);
        I32 old = space.load(Width.WORD, address);
        space.store(Width.WORD, address, old.equalTo(i.o()).select(i.d(), old));
        i.d(old);
    }
}

package dev.escapade.mips.linux;

import dev.escapade.Refusal;
import dev.escapade.loader.ElfImage;
import dev.escapade.loader.Segment;
import dev.escapade.mips.MipsModel;
import java.util.Optional;

/** What a MIPS program's headers ask of the processor. */
public final class MipsElf {
    public static final int EM_MIPS = 8;

    private static final int EF_MIPS_ABI2 = 0x20;
    private static final int EF_MIPS_FP64 = 0x200;
    private static final int EF_MIPS_NAN2008 = 0x400;
    private static final int EF_MIPS_ABI = 0xF000;
    private static final int E_MIPS_ABI_O32 = 0x1000;
    private static final int EF_MIPS_MICROMIPS = 0x200_0000;
    private static final int EF_MIPS_M16 = 0x400_0000;
    private static final int ARCHITECTURE_SHIFT = 28;
    private static final int ARCHITECTURE_1 = 0;
    private static final int ARCHITECTURE_32R6 = 9;

    private static final int PT_MIPS_ABIFLAGS = 0x7000_0003;
    private static final int FP_ABI_OFFSET = 7;
    private static final int FP_ABI_64 = 6;
    private static final int FP_ABI_64A = 7;

    private MipsElf() {}

    /**
     * The oldest processor that runs the program.
     *
     * @throws Refusal if none does
     */
    public static MipsModel modelFor(ElfImage program) {
        int flags = program.flags();
        int architecture = flags >>> ARCHITECTURE_SHIFT;
        refuseIf((flags & EF_MIPS_ABI2) != 0, program, "the n32 ABI", "-mabi=32");
        refuseIf((flags & EF_MIPS_ABI) > E_MIPS_ABI_O32, program, "an ABI other than o32", "-mabi=32");
        refuseIf(architecture >= ARCHITECTURE_32R6, program, "MIPS release 6", "-march=mips32r2");
        refuseIf((flags & EF_MIPS_MICROMIPS) != 0, program, "microMIPS", "-mno-micromips");
        refuseIf((flags & EF_MIPS_M16) != 0, program, "MIPS16", "-mno-mips16");
        refuseIf((flags & EF_MIPS_NAN2008) != 0, program, "the NaNs of IEEE 754-2008", "-mnan=legacy");
        refuseIf(needsWideRegisters(program), program, "64-bit floating-point registers", "-mfp32 or -mfpxx");
        return architecture == ARCHITECTURE_1 ? MipsModel.R3000 : MipsModel.MIPS32R2;
    }

    private static boolean needsWideRegisters(ElfImage program) {
        Optional<Segment> segment = program.segment(PT_MIPS_ABIFLAGS);
        byte[] abiFlags = segment.isPresent() ? program.contents(segment.get()) : new byte[0];
        int abi = abiFlags.length > FP_ABI_OFFSET ? abiFlags[FP_ABI_OFFSET] : 0;
        return (program.flags() & EF_MIPS_FP64) != 0 || abi == FP_ABI_64 || abi == FP_ABI_64A;
    }

    private static void refuseIf(boolean unsupported, ElfImage program, String feature, String option) {
        if (unsupported) {
            throw new Refusal(program.name() + " is built for " + feature, "build it with " + option);
        }
    }
}

package dev.escapade.sparc;

import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.State;
import dev.escapade.ir.Width;

/** The address spaces that control the LEON3's caches. The caches themselves are always coherent and hold nothing. */
public final class CacheController {
    /** Both caches on, with burst fetch and snooping. */
    public static final int ENABLED = 0x0081_000F;

    private static final int SYSTEM_CONTROL = 2;
    private static final int DECODED = 0x1F;

    /** A bit for each ASI of the caches or the MMU: 2, C to 19, 1B, 1D and 1E. The rest lead to memory. */
    private static final int DIAGNOSTIC_SPACES = 0x6BFF_F004;

    /** DS, IB, the freeze bits and the two states. Flushes end at once, so their bits read as zero. */
    private static final int WRITABLE = 0x0081_003F;

    /** One way of 4 KiB with lines of eight words; the data cache snoops. */
    private static final int INSTRUCTION_CONFIGURATION = 0x0023_0000;

    private static final int DATA_CONFIGURATION = 0x0823_0000;

    private final IntRegister control;

    CacheController(State state) {
        control = state.show(state.declareInt("ccr"));
    }

    /** The cache control register. */
    public IntRegister control() {
        return control;
    }

    static boolean reachesMemory(int asi) {
        return (DIAGNOSTIC_SPACES >>> (asi & DECODED) & 1) == 0;
    }

    /** Any other space. All but the system control registers read as zero and ignore what is written. */
    LoadsAndStores.Space space(Code code, int asi) {
        return new LoadsAndStores.Space() {
            @Override
            public I32 load(Width width, I32 address) {
                I32 configuration = selects(address, 8)
                        .select(INSTRUCTION_CONFIGURATION, 0)
                        .or(selects(address, 12).select(DATA_CONFIGURATION, 0));
                return selects(address, 0)
                        .select(code.get(control), configuration)
                        .and(width.mask());
            }

            @Override
            public void store(Width width, I32 address, I32 value) {
                code.set(control, selects(address, 0).select(value.and(WRITABLE), code.get(control)));
            }

            private Bool selects(I32 address, int register) {
                return code.constant((asi & DECODED) == SYSTEM_CONTROL)
                        .and(address.and(0xC).equalTo(register));
            }
        };
    }
}

package dev.escapade.sparc;

import dev.escapade.ir.IntRegister;
import dev.escapade.ir.Register;
import dev.escapade.ir.State;
import java.util.Optional;

/** %asr17, from which software learns how its LEON3 was built. */
final class Configuration {
    private static final int DISABLE_WRITE_ERROR = 1 << 14;
    private static final int SINGLE_VECTOR = 1 << 13;
    static final int WRITABLE = DISABLE_WRITE_ERROR | SINGLE_VECTOR;

    private static final int FPU_SHIFT = 10;
    private static final int GRFPU = 1;
    private static final int GRFPU_LITE = 3;
    private static final int MULTIPLY_AND_DIVIDE = 1 << 8;
    private static final int FSR_VER_SHIFT = 17;
    private static final int FSR_VER_OF_LITE = 3;

    final IntRegister register;

    /** The FPU, if there is one, has declared its registers. */
    Configuration(State state) {
        Optional<Register> fsr = state.find("fsr");
        int fpu = 0;
        if (fsr.isPresent()) {
            fpu = (fsr.get().read() >>> FSR_VER_SHIFT & 7) == FSR_VER_OF_LITE ? GRFPU_LITE : GRFPU;
        }
        register = state.show(state.declareInt("asr17"));
        register.set(fpu << FPU_SHIFT | MULTIPLY_AND_DIVIDE | (Windows.NWINDOWS - 1));
    }

    /** Whether every trap goes to the first entry of the table. */
    boolean hasSingleVector() {
        return (register.get() & SINGLE_VECTOR) != 0;
    }

    boolean ignoresWriteErrors() {
        return (register.get() & DISABLE_WRITE_ERROR) != 0;
    }
}

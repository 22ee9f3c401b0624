package dev.escapade.monitor.x86;

import static dev.escapade.monitor.x86.X86Bench.CODE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.icedland.iced.x86.Code;
import com.github.icedland.iced.x86.EncodingKind;
import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.dec.ByteArrayCodeReader;
import com.github.icedland.iced.x86.dec.Decoder;
import dev.escapade.engine.EngineOptions;
import dev.escapade.x86.X86Model;
import dev.escapade.x86.X86Trap;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The decoder agrees with iced-x86. */
class DecoderTest {
    private static final List<String> PREFIXES = List.of("", "", "66", "67", "6667", "2e", "6566", "f0");
    private static final int SAMPLES = 24;

    /** The second bytes of what the Pentium Pro's applications have after 0F, less the groups and the system's. */
    private static final String TWO_BYTE_OPCODES = "[489].|1[89a-f]|31|a[0-589b-df]|b[0-7b-f]|c[0189a-f]";

    /** These are valid only in protected mode, or are Intel's later uses of undefined encodings. */
    private static final Set<Integer> EXEMPT =
            Set.of(Code.ARPL_RM16_R16, Code.ARPL_R32M16_R32, Code.XABORT_IMM8, Code.XBEGIN_REL16, Code.XBEGIN_REL32);

    @ParameterizedTest
    @ValueSource(ints = {16, 32})
    void instructionsHaveIcedsLengthsAndValidity(int bits) {
        X86Bench machine = new X86Bench(X86Model.I686, bits == 32, EngineOptions.INTERPRETER);
        Random random = new Random(bits);
        Map<String, String> failures = new TreeMap<>();
        int compared = 0;
        for (int opcode = 0; opcode < 0x200; opcode++) {
            String last = HexFormat.of().toHexDigits((byte) opcode);
            boolean required = opcode < 0x100 || last.matches(TWO_BYTE_OPCODES);
            // Prefixes are not opcodes, and which escapes exist is for the coprocessor to say.
            boolean escape = opcode >= 0xD8 && opcode <= 0xDF;
            for (int n = 0; n < SAMPLES && !(opcode < 0x100 && last.matches("0f|[23][6e]|6[4-7]|f[023]")); n++) {
                String text = PREFIXES.get(n % PREFIXES.size())
                        + (opcode < 0x100 ? "" : "0f")
                        + last
                        + HexFormat.of().toHexDigits(random.nextLong())
                        + HexFormat.of().toHexDigits(random.nextInt());
                Instruction expected =
                        new Decoder(bits, new ByteArrayCodeReader(HexFormat.of().parseHex(text)), 0).decode();
                boolean valid = !expected.isInvalid() && expected.getEncoding() == EncodingKind.LEGACY;
                int length = lengthOf(machine, text);
                compared += valid && length > 0 ? 1 : 0;
                boolean agrees = length > 0
                        ? (valid && length == expected.getLength()) || (escape && !valid)
                        : !valid || !required || EXEMPT.contains(expected.getCode());
                if (!agrees) {
                    failures.put(text, length + " bytes for " + (valid ? expected.getLength() : 0));
                }
            }
        }
        assertEquals(Map.of(), failures);
        assertTrue(compared > 5000, compared + " compared");
    }

    /** Zero for an invalid opcode. */
    private static int lengthOf(X86Bench machine, String text) {
        machine.reset();
        machine.cpu.setFlags(0);
        machine.write(CODE, text);
        int length = machine.cpu.decode(CODE).length();
        List<X86Trap.Cause> causes = new ArrayList<>();
        machine.bench.run(1, trap -> causes.add(trap instanceof X86Trap exception ? exception.cause() : null));
        return causes.contains(X86Trap.Cause.INVALID_OPCODE) ? 0 : length;
    }
}

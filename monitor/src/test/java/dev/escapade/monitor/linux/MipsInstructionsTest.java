package dev.escapade.monitor.linux;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.coprocessor.Coprocessor;
import dev.escapade.coprocessor.Port;
import dev.escapade.engine.Core;
import dev.escapade.fpu.mips32.Mips32Fpu;
import dev.escapade.memory.Memory;
import dev.escapade.mips.MipsCpu;
import dev.escapade.mips.MipsModel;
import dev.escapade.testing.BareSocket;
import dev.escapade.testing.Needs;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The MIPS32 release 2 processor and its FPU against QEMU, and their disassembler against GNU's. */
class MipsInstructionsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"mips", "mipsel"})
    void resultsAndStatusEqualThePeers(String target) throws IOException, InterruptedException {
        Guest guest = new Guest(compile(target), folder);
        assertEquals(0, guest.run().status());
        assertEquals(
                guest.runOnPeer(target).lines().toList(),
                guest.printed().lines().toList());
    }

    @Test
    void aWholeProgramDisassemblesAsWithObjdump() throws IOException, InterruptedException {
        Core core = Core.of(new Memory(ByteOrder.BIG_ENDIAN, 0));
        Coprocessor fpu = new Mips32Fpu().create(new BareSocket(Port.COP1, core.state(), ByteOrder.BIG_ENDIAN, true));
        MipsCpu cpu = new MipsCpu(MipsModel.MIPS32R2, core, Optional.of(fpu));
        String objdump = Needs.tool("mips-linux-gnu-objdump").toString();
        Process process = new ProcessBuilder(
                        objdump,
                        "-d",
                        "-j",
                        ".text",
                        "-Mno-aliases,cp1-names=numeric",
                        compile("mips").toString())
                .start();
        Map<String, String> differences = new TreeMap<>();
        Set<String> mnemonics = new TreeSet<>();
        for (String line : process.inputReader()
                .lines()
                .filter(text -> text.matches(" +\\w+:\t\\w{8} \t.*"))
                .toList()) {
            String[] columns = line.trim().split(":?\\s+", 3);
            String ours = cpu.disassemble(Integer.parseUnsignedInt(columns[1], 16), Integer.parseInt(columns[0], 16));
            List<String> theirs =
                    tokens(columns[2].replaceAll("(\\w+) <.*", "0x$1").replace("negu", "subu"));
            mnemonics.add(theirs.get(0));
            if (!ours.equals("nop") && !tokens(ours).equals(theirs)) {
                differences.put(theirs.get(0), columns[2] + " is " + ours);
            }
        }
        assertEquals(Map.of(), differences);
        assertTrue(mnemonics.size() > 120, mnemonics.toString());
    }

    private Path compile(String target) throws IOException, InterruptedException {
        return Guest.compile(target, "instructions.c", folder.resolve(target), "-static", "-march=mips32r2", "-mfp32");
    }

    /** The mnemonic and operands, with numbers in decimal and without what one side or the other takes as read. */
    private static List<String> tokens(String text) {
        return Arrays.stream(text.split("[\\s,()]+"))
                .map(token -> token.matches("0x\\w+") ? Long.decode(token).toString() : token)
                .filter(token -> !List.of("zero", "ra", "0").contains(token))
                .toList();
    }
}

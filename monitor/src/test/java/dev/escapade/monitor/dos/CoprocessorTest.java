package dev.escapade.monitor.dos;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.engine.EngineOptions;
import dev.escapade.machine.Machine;
import dev.escapade.machine.Outcome;
import dev.escapade.machine.Program;
import dev.escapade.roms.Rom;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The coprocessors, as DOS programs meet them. */
class CoprocessorTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"8087,0", "287,1", "387,1"})
    void anExceptionReachesInt2AsOnAPc(String fpu, int irq13) throws IOException {
        Guest guest = Guest.of(folder, "interrupt", "-DIRQ13=" + irq13);
        guest.fpu = Optional.of(fpu);
        guest.assertPassesItsChecks();
    }

    @Test
    void withoutAHandlerTheProgramGoesOn() throws IOException {
        Guest guest = Guest.ofStatements(
                folder, "mov word [buffer], 037Eh \n fldcw [buffer] \n fchs \n wait \n fld1 \n wait \n finish");
        assertEquals("done", guest.print());
        assertEquals(1, guest.warnings.size());
    }

    @Test
    void theEquipmentWordShowsAnEmptySocket() throws IOException {
        Guest guest = Guest.ofStatements(folder, "int 11h \n test al, 2 \n holds z \n finish");
        guest.fpu = Optional.of("none");
        guest.assertPassesItsChecks();
    }

    @ParameterizedTest
    @CsvSource({"80186,8087", "i386,387"})
    void emulatorCallsAreRewrittenInPlaceWhileHot(String cpu, String fpu) throws IOException {
        Guest guest = Guest.of(folder, "rewrite");
        guest.cpu = Optional.of(cpu);
        guest.fpu = Optional.of(fpu);
        guest.engine = EngineOptions.JIT.compilingAfter(20);
        try (Machine machine = guest.assemble()) {
            assertEquals(Outcome.exited(0), machine.run(Long.MAX_VALUE));
            assertTrue(machine.statistics().compiledInstructions()
                    > machine.statistics().instructions() / 2);
        }
        assertEquals("done", guest.output.toString(ISO_8859_1));
    }

    @ParameterizedTest
    @CsvSource({
        "8086,none,There is no coprocessor.",
        "i386,none,There is no coprocessor.",
        "8086,8087,The coprocessor is an 8087.",
        "i386,287,The coprocessor is a 287.",
        "i386,387,The coprocessor is a 387."
    })
    void theBundledProgramIdentifiesEachChip(String cpu, String fpu, String verdict) {
        String printed = rom("identify", cpu, fpu);
        assertTrue(printed.endsWith("\r\n" + verdict + "\r\n"), printed);
    }

    /** From section 2.7 of the 387's data sheet. The 8087's default NaN and the 387's are the same bits. */
    @ParameterizedTest
    @ValueSource(strings = {"8087", "287", "387"})
    void theBundledProgramShowsTheDisagreements(String fpu) {
        String table = """
                equal                                  | different
                FFFF C000000000000000 invalid          | 7FFF 8000000000000000
                FFFF C000000000000000 invalid          | 7FFF 8000000000000000
                3F81 0000010000000000 denormal         | 3F6A 8000000000000000 denormal
                FFFF C000000000000000 invalid denormal | 4094 8000000000000000 denormal
                4000 8000000000000000                  | FFFF C000000000000000 invalid
                7FFF C000000000000000 invalid          | 7FFF C000000000000000
                7FFF A000000000000000 invalid          | 7FFF E000000000000000 invalid
                0000 0000000000000000                  | FFFF 8000000000000000 zero-divide
                4000 C90FDAA22168C235                  | 4000 C90FDAA22168C234
                """;
        assertEquals(
                table.lines()
                        .map(row -> row.split("\\|", -1)[fpu.equals("387") ? 1 : 0].strip())
                        .toList(),
                rom("disagree", "i386", fpu)
                        .lines()
                        .map(line -> line.substring(36))
                        .toList());
    }

    @Test
    void withAnEmptySocketThereIsNothingToDisagree() {
        assertEquals("There is no coprocessor.\r\n", rom("disagree", "8086", "none"));
    }

    private String rom(String name, String cpu, String fpu) {
        Guest guest =
                new Guest(folder, new Program(name, Rom.find(name).orElseThrow().bytes()));
        guest.cpu = Optional.of(cpu);
        guest.fpu = Optional.of(fpu);
        return guest.print();
    }
}

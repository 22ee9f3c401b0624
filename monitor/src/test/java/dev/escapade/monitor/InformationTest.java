package dev.escapade.monitor;

import static dev.escapade.monitor.Transcript.escapade;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.monitor.cli.Command;
import dev.escapade.monitor.cli.Option;
import dev.escapade.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that tell the user what there is. */
class InformationTest {
    @ParameterizedTest
    @ValueSource(strings = {"--help", "-h", "help"})
    void helpNamesEveryCommand(String word) {
        String help = answer(word);
        for (String command : new String[] {"demo", "run", "list"}) {
            assertTrue(help.contains("\n  " + command + " "), help);
        }
    }

    @Test
    void helpAndTheManualNameEveryOption() throws IOException {
        String manual = Files.readString(Needs.root().resolve("docs/command-line.md"));
        for (Command command : Main.commands()) {
            String help = answer(command.name(), "--help");
            assertEquals(help, answer("help", command.name()));
            for (Option option : command.options()) {
                String usage = (option.name() + " " + option.label()).strip();
                assertTrue(help.contains(usage), help);
                assertTrue(manual.contains("`" + usage.replace("|", "\\|") + "`"), usage);
            }
        }
    }

    @Test
    void versionIsOneLine() {
        String version = answer("--version");
        assertTrue(version.matches("escapade \\d+\\.\\d+\\.\\d+\n"), version);
    }

    @ParameterizedTest
    @ValueSource(strings = {"r3000", "mips32r2", "none", "r3010", "mips32", "linux", "rom:hello", "mipsel"})
    void listDescribes(String name) {
        String list = answer("list");
        assertTrue(list.lines().anyMatch(line -> line.matches("  " + name + " +\\S.*")), list);
    }

    private static String answer(String... words) {
        Transcript transcript = escapade(words);
        assertEquals(new Transcript(0, transcript.output(), ""), transcript);
        return transcript.output();
    }
}

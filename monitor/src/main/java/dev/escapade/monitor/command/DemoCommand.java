package dev.escapade.monitor.command;

import dev.escapade.monitor.cli.Arguments;
import dev.escapade.monitor.cli.Command;
import dev.escapade.monitor.cli.Dispatcher;
import dev.escapade.monitor.cli.Shell;
import java.util.List;

/** {@code escapade demo}. Each scene is a command line that the user can type again. */
public final class DemoCommand implements Command {
    private record Scene(String caption, String commandLine) {}

    private static final List<Scene> SCENES = List.of(
            new Scene("A MIPS R3000 with its R3010: that chip's own bits, flags and traps.", "run rom:tour"),
            new Scene(
                    "A DOS program on an 8086 finds out which coprocessor it has.",
                    "run --cpu 8086 --fpu 8087 rom:identify"),
            new Scene(
                    "A bare LEON3 board, whose GRFPU leaves denormals to the guest's own trap handler.",
                    "run --fpu grfpu rom:denormal"),
            new Scene(
                    "Hot code is compiled and stays exact, for in chaos the last bit counts.",
                    "run --stats rom:picture 10"),
            new Scene("The same program on an x87, which computes it in 80 bits.", "run rom:picture.i386"));

    @Override
    public String name() {
        return "demo";
    }

    @Override
    public String summary() {
        return "Run a bundled program on each CPU family.";
    }

    @Override
    public int execute(Arguments arguments, Shell shell) {
        Dispatcher dispatcher = new Dispatcher(List.of(new RunCommand()));
        for (Scene scene : SCENES) {
            shell.remark("# " + scene.caption() + "\n$ escapade " + scene.commandLine() + "\n");
            int status = dispatcher.execute(List.of(scene.commandLine().split(" ")), shell);
            if (status != 0) {
                return status;
            }
            shell.remark("\n");
        }
        shell.remark("# Next: 'escapade list', or 'escapade run' with a program of your own.\n");
        return 0;
    }
}

package dev.escapade.monitor.command;

import dev.escapade.machine.Machine;
import dev.escapade.machine.Outcome;
import dev.escapade.monitor.cli.Arguments;
import dev.escapade.monitor.cli.Command;
import dev.escapade.monitor.cli.Option;
import dev.escapade.monitor.cli.Shell;
import java.util.ArrayList;
import java.util.List;

/** {@code escapade run}. */
public final class RunCommand implements Command {
    @Override
    public String name() {
        return "run";
    }

    @Override
    public String summary() {
        return "Run a program, and exit with its status.";
    }

    @Override
    public List<Option> options() {
        List<Option> options = new ArrayList<>(MachineOptions.ALL);
        options.addAll(Limits.OPTIONS);
        options.add(StatisticsReport.OPTION);
        return options;
    }

    @Override
    public boolean takesProgram() {
        return true;
    }

    @Override
    public int execute(Arguments arguments, Shell shell) {
        Limits limits = Limits.of(arguments);
        boolean reportsStatistics = arguments.has(StatisticsReport.OPTION);
        Machine machine = new MachineOptions(arguments, shell).assemble(reportsStatistics);

        long start = System.nanoTime();
        Outcome outcome = limits.run(machine);
        long elapsed = System.nanoTime() - start;

        if (outcome.message().isPresent()) {
            shell.warn(outcome.message().get());
        }
        if (reportsStatistics) {
            shell.remark(new StatisticsReport(machine.parts(), machine.statistics(), elapsed).text());
        }
        return outcome.status();
    }
}

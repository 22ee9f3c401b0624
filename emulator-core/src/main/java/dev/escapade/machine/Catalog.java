package dev.escapade.machine;

import dev.escapade.Refusal;
import dev.escapade.coprocessor.Plugin;
import dev.escapade.loader.FileKinds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;

/** The CPU families and plug-ins that are installed. It turns an {@link Order} into a {@link Machine}. */
public final class Catalog {
    private final List<Family> families = new ArrayList<>();
    private final List<Plugin> plugins = new ArrayList<>();

    /** Finds what a class loader offers. */
    public Catalog(ClassLoader loader) {
        for (Family family : ServiceLoader.load(Family.class, loader)) {
            families.add(family);
        }
        for (Plugin plugin : ServiceLoader.load(Plugin.class, loader)) {
            plugins.add(plugin);
        }
    }

    public List<Family> families() {
        return List.copyOf(families);
    }

    /** The FPUs that fit a family's CPUs, the empty socket first. */
    public List<Model> fpus(Family family) {
        List<Model> fitting = new ArrayList<>(List.of(new Model(FpuChoice.NONE, "an empty socket")));
        for (Plugin plugin : plugins) {
            if (plugin.ports().contains(family.fpuPort())) {
                fitting.add(new Model(plugin.name(), plugin.description()));
            }
        }
        return fitting;
    }

    /**
     * Builds the machine, with the program loaded.
     *
     * @throws Refusal if the program is not one that can be run, or the parts do not fit it
     */
    public Machine assemble(Order order) {
        for (Family family : families) {
            Optional<Parts> defaults = family.recognise(order.program());
            if (defaults.isPresent()) {
                return assemble(order, family, defaults.get());
            }
        }
        byte[] file = order.program().bytes();
        String named = order.machine().orElse(order.cpu().orElse("")).toLowerCase(Locale.ROOT);
        for (Family family : families) {
            Optional<Parts> board = family.board(named);
            if (board.isPresent() && file.length > 0 && !FileKinds.isElf(file)) {
                return assemble(order, family, board.get());
            }
        }
        throw unrecognised(order.program());
    }

    private Machine assemble(Order order, Family family, Parts defaults) {
        String cpu = choose("--cpu", order.cpu().orElse(defaults.cpu()), family.cpus(), order);
        String machine = choose("--machine", order.machine().orElse(defaults.machine()), family.machines(), order);
        String fpu = order.fpu().orElse(defaults.fpu());
        return family.assemble(order, new Parts(cpu, fpu, machine), chooseFpu(fpu, family, cpu));
    }

    private FpuChoice chooseFpu(String specification, Family family, String cpu) {
        List<String> fields = List.of(specification.split(":", -1));
        String name = fields.get(0).toLowerCase(Locale.ROOT);
        Optional<Plugin> chosen = Optional.empty();
        for (Plugin plugin : plugins) {
            chosen = plugin.name().equals(name) ? Optional.of(plugin) : chosen;
        }
        if (!names(fpus(family)).contains(name)) {
            String cause =
                    chosen.isPresent() ? "FPU " + name + " does not fit CPU " + cpu : "there is no FPU '" + name + "'";
            throw new Refusal(cause, "give --fpu one of " + String.join(", ", names(fpus(family))));
        }
        Map<String, String> settings = new LinkedHashMap<>();
        for (String field : fields.subList(1, fields.size())) {
            int equals = field.indexOf('=');
            if (equals < 1) {
                throw new Refusal("'" + field + "' is not a setting", "write --fpu " + name + ":key=value");
            }
            settings.put(field.substring(0, equals), field.substring(equals + 1));
        }
        return new FpuChoice(chosen, family.fpuPort(), settings);
    }

    private static String choose(String option, String wanted, List<Model> models, Order order) {
        String name = wanted.toLowerCase(Locale.ROOT);
        if (!names(models).contains(name)) {
            throw new Refusal(
                    order.program().name() + " cannot run with " + option + " " + wanted,
                    "use one of " + String.join(", ", names(models)));
        }
        return name;
    }

    private Refusal unrecognised(Program program) {
        List<String> cpus = new ArrayList<>();
        for (Family family : families) {
            cpus.addAll(names(family.cpus()));
        }
        return new Refusal(
                program.name() + " is " + FileKinds.describe(program.bytes()),
                "give an executable built for one of " + String.join(", ", cpus)
                        + ", or name an image's board with --machine");
    }

    private static List<String> names(List<Model> models) {
        List<String> names = new ArrayList<>();
        for (Model model : models) {
            names.add(model.name());
        }
        return names;
    }
}

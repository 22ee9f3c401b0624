/** The {@code escapade} command. It finds CPUs and FPUs as services, and so names none. */
module dev.escapade.monitor {
    requires dev.escapade;
    requires dev.escapade.roms;
    requires info.picocli;
}

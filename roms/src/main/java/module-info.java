/** The bundled guest programs. */
@SuppressWarnings("module") // The modules that it exports to are compiled after it.
module dev.escapade.roms {
    requires static org.jspecify;

    exports dev.escapade.roms to
            dev.escapade.monitor;
}

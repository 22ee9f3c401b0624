/** The SPARC V8 LEON3, the Linux sparc ABI, and the leon3 board. */
module dev.escapade.sparc {
    requires dev.escapade;

    provides dev.escapade.machine.Family with
            dev.escapade.sparc.SparcFamily;
}

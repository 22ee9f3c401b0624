/** The MIPS processors, and the Linux o32 ABI. */
module dev.escapade.mips {
    requires dev.escapade;

    provides dev.escapade.machine.Family with
            dev.escapade.mips.MipsFamily;
}

/** The x86 processors and their machines. */
module dev.escapade.x86 {
    requires dev.escapade;
}

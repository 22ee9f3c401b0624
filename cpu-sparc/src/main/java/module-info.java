/** The SPARC processors and their machines. */
module dev.escapade.sparc {
    requires dev.escapade;
}

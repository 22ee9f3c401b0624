package dev.escapade.sparc.board;

/** A core with up to 256 bytes of registers on the peripheral bus. It declares its state, so snapshots hold it. */
interface ApbSlave {
    /** The first word of its plug-and-play record. */
    int identification();

    int read(int register);

    void write(int register, int value);
}

package dev.escapade.x86;

import dev.escapade.ir.Width;

/** The I/O space that IN and OUT reach. A port may pause the engine, but must leave the CPU's registers alone. */
public interface Ports {
    /** A bus with nothing on it. */
    Ports NONE = new Ports() {
        @Override
        public int read(int port, Width width) {
            return width.mask();
        }

        @Override
        public void write(int port, Width width, int value) {}
    };

    int read(int port, Width width);

    void write(int port, Width width, int value);
}

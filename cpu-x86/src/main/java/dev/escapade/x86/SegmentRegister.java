package dev.escapade.x86;

import java.util.List;

/** The segment registers, in the order of their encoding. */
public enum SegmentRegister {
    ES,
    CS,
    SS,
    DS,
    FS,
    GS;

    static final List<SegmentRegister> ALL = List.of(values());
}

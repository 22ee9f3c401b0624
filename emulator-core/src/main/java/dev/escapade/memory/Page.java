package dev.escapade.memory;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One mapped page. It has no storage until it is written to. */
final class Page {
    int protection;
    int @Nullable [] words;

    /** The bytes that instructions were translated from; null when there are none. */
    @Nullable
    BitSet code;

    /** What answers in place of storage, with the address of its first register. Such a page allows no access. */
    @Nullable
    MappedDevice device;

    int deviceAddress;

    Page(int protection) {
        this.protection = protection;
    }

    boolean allows(Access access) {
        return (protection & access.bit()) != 0;
    }

    boolean holdsCode(int offset, int length) {
        int first = code == null ? -1 : code.nextSetBit(offset);
        return first >= 0 && first < offset + length;
    }
}

package dev.escapade.loader;

import dev.escapade.host.ByteStrings;
import dev.escapade.memory.Memory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Names the addresses of a program and its libraries. A file's symbols are read when first asked for. */
public final class Symbols {
    private record Placed(ElfImage image, int bias, boolean library) {
        boolean holds(int address) {
            long linked = Integer.toUnsignedLong(address - bias);
            return image.loadable().stream().anyMatch(segment -> linked >= segment.address() && linked < segment.end());
        }
    }

    private final Deque<Placed> newestFirst = new ArrayDeque<>();
    private final Map<ElfImage, SymbolTable> tables = new HashMap<>();

    /** Notes a file that was loaded so far above its linked addresses. The first is the program, the rest libraries. */
    public void add(ElfImage image, int bias) {
        newestFirst.push(new Placed(image, bias, !newestFirst.isEmpty()));
    }

    /** Notes a file of which the page at an offset was mapped at an address, as a dynamic linker does it. */
    public void addMapping(ElfImage image, long offset, int address) {
        for (Segment segment : image.loadable()) {
            if (offset == (segment.offset() & -Memory.PAGE_SIZE)) {
                int bias = address - (int) (segment.address() & -Memory.PAGE_SIZE);
                newestFirst.removeIf(placed -> placed.library && placed.bias == bias);
                add(image, bias);
                return;
            }
        }
    }

    /** An address as {@code main+0x1c} or {@code qsort+0x8 (libc.so.6)}, safe to print; empty outside every file. */
    public Optional<String> describe(int address) {
        return newestFirst.stream()
                .filter(placed -> placed.holds(address))
                .findFirst()
                .map(placed -> ByteStrings.printable(describe(placed, Integer.toUnsignedLong(address - placed.bias))));
    }

    private String describe(Placed placed, long linked) {
        String file = placed.image.name().substring(placed.image.name().lastIndexOf('/') + 1);
        String suffix = placed.library ? " (" + file + ")" : "";
        return tables.computeIfAbsent(placed.image, SymbolTable::new)
                .covering(linked)
                .map(symbol -> withOffset(symbol.name(), linked - symbol.address()) + suffix)
                .orElse(withOffset(file, linked - placed.image.loadable().get(0).address()));
    }

    private static String withOffset(String name, long offset) {
        return offset == 0 ? name : name + "+0x" + Long.toHexString(offset);
    }
}

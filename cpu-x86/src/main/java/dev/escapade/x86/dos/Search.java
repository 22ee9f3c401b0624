package dev.escapade.x86.dos;

import dev.escapade.host.FileStatus;
import org.jspecify.annotations.Nullable;

/** A search through a directory. All that it remembers is in 21 bytes of the guest's, so it needs no closing. */
final class Search {
    private static final int PATTERN = 1;
    private static final int ATTRIBUTES = 12;
    private static final int NEXT = 13;
    private static final int DIRECTORY = 17;
    private static final int DOTS = 2;
    private static final int FINISHED = Integer.MAX_VALUE;

    /** What a directory says of a file. The stamp is the date above the time. */
    record Match(ShortName name, int attributes, int stamp, int size) {}

    private final Pc pc;
    private final Ram ram;
    private final int address;

    Search(Pc pc, int address) {
        this.pc = pc;
        this.ram = pc.ram;
        this.address = address;
    }

    Match first(DosPath parent, ShortName pattern, int attributes) throws DosException {
        ram.setDoubleWord(address + NEXT, FINISHED);
        Directory directory = pc.drives.directory(parent);
        ram.setText(address + PATTERN, pattern.padded());
        ram.setDoubleWord(address + DIRECTORY, directory.number);
        if (Device.named(pattern) != null && !pattern.isWild()) {
            return new Match(new ShortName(pattern.stem(), ""), Disk.DEVICE, pc.clock.stamp(pc.host.timeOfDay()), 0);
        }
        pc.drives.refresh(directory);
        ram.setOctet(address + ATTRIBUTES, attributes);
        ram.setDoubleWord(address + NEXT, parent.isRoot() ? DOTS : 0);
        return next();
    }

    Match next() throws DosException {
        Match match = nextOrNull();
        if (match == null) {
            throw DosError.NO_MORE_FILES.raise();
        }
        return match;
    }

    @Nullable
    Match nextOrNull() throws DosException {
        Directory directory = pc.drives.directory(ram.doubleWord(address + DIRECTORY));
        ShortName pattern = ShortName.ofPadded(ram.text(address + PATTERN, ShortName.PADDED));
        int wanted = ram.octet(address + ATTRIBUTES);
        int index = wanted == Disk.VOLUME_LABEL ? FINISHED : ram.doubleWord(address + NEXT);
        for (; index >= 0 && index < DOTS + directory.size(); index++) {
            Match match = match(directory, index, pattern);
            if (match != null && (match.attributes & ~wanted & (Disk.HIDDEN | Disk.SYSTEM | Disk.DIRECTORY)) == 0) {
                ram.setDoubleWord(address + NEXT, index + 1);
                return match;
            }
        }
        return null;
    }

    private @Nullable Match match(Directory directory, int index, ShortName pattern) throws DosException {
        Directory.Slot slot = index < DOTS
                ? new Directory.Slot(new ShortName(".".repeat(index + 1), ""), ".")
                : directory.slot(index - DOTS);
        if (slot == null || !pattern.matches(slot.name())) {
            return null;
        }
        Drives.Place place = pc.drives.place(directory, slot);
        if (place == null || place.status() == null) {
            return null;
        }
        FileStatus status = place.existing();
        return new Match(
                slot.name(), pc.disk.attributes(place), pc.clock.stamp(status.modified()), Transfers.size(status));
    }
}

package dev.escapade.x86;

import dev.escapade.ir.Width;
import java.util.List;

/** The general registers and their parts, each size in the order of its encoding. */
public enum GeneralRegister {
    AL,
    CL,
    DL,
    BL,
    AH,
    CH,
    DH,
    BH,
    AX,
    CX,
    DX,
    BX,
    SP,
    BP,
    SI,
    DI,
    EAX,
    ECX,
    EDX,
    EBX,
    ESP,
    EBP,
    ESI,
    EDI;

    static final int COUNT = 8;

    private static final List<GeneralRegister> ALL = List.of(values());

    /** The register that an instruction means by a number. */
    public static GeneralRegister of(Width width, int number) {
        return ALL.get(COUNT * (width.bytes() / 2) + number);
    }

    /** The register of another size that has this one's number. */
    GeneralRegister sized(Width width) {
        return of(width, number());
    }

    Width width() {
        return compareTo(AX) < 0 ? Width.BYTE : compareTo(EAX) < 0 ? Width.HALF : Width.WORD;
    }

    /** The number of the register that this is part of. */
    int whole() {
        return isHighByte() ? number() - AH.number() : number();
    }

    int position() {
        return isHighByte() ? Byte.SIZE : 0;
    }

    /** Its bits in the whole register. */
    int mask() {
        return width().mask() << position();
    }

    @SuppressWarnings("EnumOrdinal") // The order is the encoding's.
    private int number() {
        return ordinal() % COUNT;
    }

    private boolean isHighByte() {
        return compareTo(AH) >= 0 && compareTo(BH) <= 0;
    }
}

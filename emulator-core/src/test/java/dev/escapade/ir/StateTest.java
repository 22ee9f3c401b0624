package dev.escapade.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.graph.Slots;
import dev.escapade.softfloat.Bits;
import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class StateTest {
    private final State state = new State(new Slots());

    @Test
    void aWideRegisterKeepsEveryBitOfItsWidth() {
        AtomicReference<Bits> held = new AtomicReference<>();
        Register wide = state.showWide("wide", 80, held::get, held::set);
        wide.writeAll(new BigInteger("1C0008000000000000001", 16));
        assertEquals(new Bits(0xC000, 0x8000_0000_0000_0001L), held.get());
        assertEquals(new BigInteger("C0008000000000000001", 16), wide.readAll());
    }

    @Test
    void aNarrowRegisterReadsAsAnUnsignedNumber() {
        Register narrow = state.declareLong("narrow");
        narrow.writeAll(BigInteger.valueOf(-1));
        assertEquals(new BigInteger("FFFFFFFFFFFFFFFF", 16), narrow.readAll());
    }
}

package dev.escapade.ir;

import dev.escapade.graph.Slots;
import dev.escapade.softfloat.Bits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Where a CPU and its coprocessors declare their registers. The core stores them, so all that a snapshot needs is
 * {@link #stored}, and all that a debugger shows is {@link #visible}.
 */
public final class State {
    private final Slots slots;
    private final IntRegister programCounter;
    private final Map<String, Register> stored = new LinkedHashMap<>();
    private final Map<String, Register> visible = new LinkedHashMap<>();

    /** For the engine. */
    @SuppressWarnings("exports")
    public State(Slots slots) {
        this.slots = slots;
        this.programCounter = new IntRegister("pc", slots.values(), Slots.ADDRESS);
        stored.put(programCounter.name(), programCounter);
    }

    /** The address of the current instruction. Only Java code, and IR that follows {@link Code#run}, may read it. */
    public IntRegister programCounter() {
        return programCounter;
    }

    /** Declares 32 bits of storage. */
    public IntRegister declareInt(String name) {
        return add(stored, new IntRegister(name, slots.values(), slots.allocate()));
    }

    /** Declares 64 bits of storage. */
    public LongRegister declareLong(String name) {
        return add(stored, new LongRegister(name, slots.values(), slots.allocate()));
    }

    /** Declares a mode of {@code size} bits. */
    public Mode declareMode(String name, int size) {
        return add(stored, new Mode(name, slots.values(), slots.allocateContext(size), size));
    }

    /** Makes a register one that the programmer sees. */
    public <R extends Register> R show(R register) {
        return add(visible, register);
    }

    /** Shows a register that is put together from stored ones. */
    public Register show(String name, int size, LongSupplier reader, LongConsumer writer) {
        return show(new Derived(name, size, reader, writer));
    }

    /** Shows a register of 65 to 128 bits that is put together from stored ones. */
    public Register showWide(String name, int size, Supplier<Bits> reader, Consumer<Bits> writer) {
        return show(new WideRegister(name, size, reader, writer));
    }

    /** Everything that is stored, in the order of declaration. */
    public List<Register> stored() {
        return List.copyOf(stored.values());
    }

    /** The registers that the programmer sees, in the order of declaration. */
    public List<Register> visible() {
        return List.copyOf(visible.values());
    }

    /** The visible register of this name. */
    public Optional<Register> find(String name) {
        return Optional.ofNullable(visible.get(name));
    }

    private static <R extends Register> R add(Map<String, Register> registers, R register) {
        if (registers.putIfAbsent(register.name(), register) != null) {
            throw new IllegalArgumentException("register " + register.name() + " is declared twice");
        }
        return register;
    }

    private record Derived(String name, int size, LongSupplier reader, LongConsumer writer) implements Register {
        @Override
        public long read() {
            return reader.getAsLong();
        }

        @Override
        public void write(long bits) {
            writer.accept(bits);
        }
    }
}
